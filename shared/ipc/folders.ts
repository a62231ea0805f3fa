import { z } from 'zod';
import { takes } from './declare.ts';

export const folderCalls = {
  /** The system's folder dialog. Gives real paths, and none if it is cancelled. */
  'folders.choose': takes(z.object({ title: z.string(), multiple: z.boolean() })).gives<string[]>(),
  /** The real path of a typed, pasted or dropped folder. Fails with the reason. */
  'folders.resolve': takes(z.string()).gives<string>(),
};
