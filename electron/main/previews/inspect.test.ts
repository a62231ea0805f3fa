import { renameSync, symlinkSync, truncateSync } from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { LIMITS } from '#shared/limits.ts';
import { DAMAGED_PICTURE } from '#shared/previews.ts';
import { pngHeader, sidewaysJpeg } from '#testing/media.ts';
import { runOrSkip } from '#testing/mounts.ts';
import { tempTree } from '#testing/temp-tree.ts';
import { inspect } from './inspect.ts';

const write = (name, content) => path.join(tempTree({ [name]: content }), name);
const look = (name, content) => inspect(write(name, content), 'address');
const refused = (words) => ({ type: 'none', reason: expect.stringContaining(words) });

test.for(['photo.JPG', 'wrong.png', 'no extension'])(
  '%s is a picture, sized as its EXIF turns it',
  (name) => {
    expect(look(name, sidewaysJpeg)).toMatchObject({ type: 'image', dimensions: { width: 80, height: 120 } });
  },
);

test('a JPEG’s size is found behind a megabyte of metadata', () => {
  const segment = Buffer.concat([Buffer.from('ffe2ffff', 'hex'), Buffer.alloc(0xfffd)]);
  const jpeg = Buffer.concat([
    sidewaysJpeg.subarray(0, 2),
    ...Array(16).fill(segment),
    sidewaysJpeg.subarray(2),
  ]);
  expect(look('portrait.jpg', jpeg)).toMatchObject({ type: 'image', dimensions: { width: 80, height: 120 } });
});

test('a picture past a limit is refused from its header, and keeps its size', () => {
  const dimensions = { width: 30_000, height: 30_000 };
  expect(look('wide.png', pngHeader(30_000, 30_000))).toEqual({ ...refused('megapixels'), dimensions });
  const heavy = write('heavy.jpg', sidewaysJpeg);
  truncateSync(heavy, LIMITS.previewBytes + 1);
  expect(inspect(heavy, 'address')).toMatchObject(refused('100 MB'));
});

test.for([
  ['a web page', '<html><script>alert(1)</script>'],
  ['an SVG', '<svg width="5" height="5"/>'],
  ['cut short', sidewaysJpeg.subarray(0, 30)],
  ['of no size', pngHeader(0, 0)],
])('a picture that is %s is damaged', ([, content]) => {
  expect(look('x.jpg', content)).toEqual({ type: 'none', reason: DAMAGED_PICTURE });
});

test.for(['page.html', 'drawing.svg'])('%s is shown as its source', (name) => {
  const text = '<svg width="5" height="5" onload="alert(1)"/>';
  expect(look(name, text)).toEqual({ type: 'text', text, encoding: 'UTF-8', truncated: false });
});

const RUSSIAN = 'Дорогая бабушка, мы хорошо доехали и уже видели море. Погода стоит тёплая.';
const JAPANESE = '今日は天気がいいので、家族と一緒に公園へ散歩に行きました。とても楽しかったです。';

test.for([
  ['utf-8', true, 'Grüße 🙂'],
  ['utf-16le', true, JAPANESE],
  ['utf-16be', false, 'Grüße'],
  ['utf-32le', true, 'Grüße 🙂'],
  ['windows-1252', false, 'Le café coûte 3 € à côté de la gare, et “très” bon.'],
  ['windows-1252', false, 'café'],
  ['windows-1251', false, RUSSIAN],
  ['koi8-r', false, RUSSIAN],
  ['shift_jis', false, JAPANESE],
])('text in %s is read', ([encoding, addBOM, text]) => {
  const bytes = iconv.encode(`${text}\r\n`, encoding, { addBOM });
  expect(look('note.txt', bytes)).toMatchObject({ type: 'text', text: `${text}\n` });
});

test('long text is cut between characters', () => {
  expect(look('long.txt', '語'.repeat(50_000))).toEqual({
    type: 'text',
    text: '語'.repeat(Math.floor(32_768 / 3)),
    encoding: 'UTF-8',
    truncated: true,
  });
});

test.for([
  ['data.bin', Buffer.of(1, 0, 2, 0, 3, 0)],
  ['data', Buffer.of(200, 1, 2, 3)],
  ['paper.pdf', '%PDF-1.7\n'],
])('%s has no preview', ([name, content]) => {
  expect(look(name, content)).toEqual(refused('no preview'));
});

test('the address changes with the file', () => {
  const file = write('a.mp4', 'one');
  const before = inspect(file, 'address');
  renameSync(write('b.mp4', 'other'), file);
  expect(inspect(file, 'address').url).not.toBe(before.url);
});

test('what has become a FIFO or a link, or has gone, is not opened', (context) => {
  const root = tempTree({ 'real.txt': 'text' });
  runOrSkip(context, 'mkfifo', [`${root}/pipe.txt`]);
  symlinkSync('real.txt', `${root}/link.txt`);
  expect(inspect(`${root}/pipe.txt`, 'address')).toEqual(refused('not an ordinary file'));
  expect(inspect(`${root}/link.txt`, 'address')).toEqual(refused('not an ordinary file'));
  expect(inspect(`${root}/gone.txt`, 'address')).toEqual(refused('no longer exists'));
});

test.runIf(process.platform === 'linux')('a name need not be UTF-8', () => {
  expect(look('caf\udce9.txt', 'text')).toMatchObject({ text: 'text' });
});
