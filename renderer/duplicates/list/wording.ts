import { countOf, formatSize } from '#shared/quantities.ts';
import type { GroupRow } from '#shared/review/rows.ts';

/** "3 copies · 1.4 GB each". */
export function describeGroup({ copies, size, fileCount }: GroupRow): string {
  if (fileCount === null) return `${countOf(copies, 'copy', 'copies')} · ${formatSize(size)} each`;
  return `${countOf(copies, 'identical folder')} · ${countOf(fileCount, 'file')}, ${formatSize(size)} each`;
}
