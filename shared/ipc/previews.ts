import { z } from 'zod';
import type { PreviewInfo } from '../previews.ts';
import { takes } from './declare.ts';

const fileId = z.int().nonnegative();

export const previewCalls = {
  'file.preview': takes(fileId).gives<PreviewInfo>(),
  'file.showInFolder': takes(fileId).gives<void>(),
  'file.copyPath': takes(fileId).gives<void>(),
  /** Main asks first if the file could run. */
  'file.open': takes(fileId).gives<void>(),
};
