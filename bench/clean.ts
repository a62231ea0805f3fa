import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { projectRoot } from '../scripts/bundles.ts';
import type { Figure } from './figure.ts';
import { measure } from './measure.ts';
import { benchFolder, seededBytes, seededNumber } from './trees.ts';

interface Case {
  label: string;
  count: number;
  nameOf(index: number): string;
  atMost?: number;
}

const sameName = (index: number): string => `${index}/photo.jpg`;
const CASES: Case[] = [
  {
    label: '10,000 small files',
    count: 10_000,
    nameOf: (index) => `${index % 100}/${index}.jpg`,
    atMost: 10,
  },
  { label: '10,000 of one name', count: 10_000, nameOf: sameName, atMost: 10 },
  { label: '30,000 of one name', count: 30_000, nameOf: sameName, atMost: 30 },
];

function measureCase({ label, count, nameOf, atMost }: Case, home: string): Figure[] {
  for (let index = 0; index < count; index++) {
    const bytes = seededBytes(index, seededNumber(index, 1, 100, 4000));
    for (const side of ['kept', 'spare']) {
      const file = path.join(home, 'tree', side, nameOf(index));
      mkdirSync(path.dirname(file), { recursive: true });
      writeFileSync(file, bytes);
    }
  }
  const env = {
    HOME: home,
    XDG_DATA_HOME: path.join(home, 'share'),
    TWINSWEEP_HOME: path.join(home, 'data'),
  };
  const secondsOf = (...args: string[]): number =>
    measure({ argv: [process.execPath, path.join(projectRoot, 'out/cli.js'), ...args], env }).seconds;
  const requireInTrash = (expected: number): void => {
    const found = readdirSync(path.join(home, 'share/Trash/files')).length;
    if (found !== expected) throw new Error(`${label}: the trash holds ${found} files, not ${expected}`);
  };

  const report = path.join(home, 'report.json');
  secondsOf('scan', path.join(home, 'tree'), '--no-cache', '--format', 'json', '--output', report);
  const cleaning = secondsOf('clean', '--report', report, '--yes');
  requireInTrash(count);
  const listing = secondsOf('history');
  const undoing = secondsOf('undo');
  requireInTrash(0);
  return [
    { name: `${label}: verify and trash, s`, value: cleaning, atMost },
    { name: `${label}: history, s`, value: listing },
    { name: `${label}: undo, s`, value: undoing },
  ];
}

/** Whole runs of the command, each in a home folder of its own. */
export function benchClean(): Figure[] {
  return CASES.flatMap((each) => {
    const home = mkdtempSync(path.join(benchFolder, 'clean-'));
    try {
      return measureCase(each, home);
    } finally {
      rmSync(home, { recursive: true, force: true });
    }
  });
}
