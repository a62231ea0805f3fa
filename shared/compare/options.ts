import type { Filters, ReadOptions } from '../scan/options.ts';

export interface CompareOptions extends ReadOptions {
  /** As the user gave them. */
  source: string;
  target: string;
  /** They choose among the source's files. Their content is looked for in all of the target. */
  filters: Filters;
  /** The target must then be a folder, and may be one that is still to be made. */
  forCopying?: boolean;
}

export const EVERYTHING: Filters = {
  recurse: true,
  include: [],
  exclude: [],
  defaultExcludes: false,
  minSize: 0,
  maxSize: null,
};

export const COMPARE_FORMATS = ['text', 'json', 'csv'] as const;
export type CompareFormat = (typeof COMPARE_FORMATS)[number];
