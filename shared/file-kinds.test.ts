import { expect, test } from 'vitest';
import { kindOf } from './file-kinds.ts';

test.each([
  ['IMG_1.JPG', 'photos'],
  ['backup.tar.gz', 'archives'],
  ['song.mp3.txt', 'documents'],
  ['.mp4', 'other'],
  ['mp4', 'other'],
  ['a.constructor', 'other'],
])('%s is of the kind %s', (name, kind) => expect(kindOf(name)).toBe(kind));
