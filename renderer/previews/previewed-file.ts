/** What the preview components need to know. Only the id crosses to the main process. */
export interface PreviewedFile {
  id: number;
  path: string;
  size: number;
}

/** Ids are given out anew by each scan, so they cannot name a cached picture. */
export function identityOf({ path, size }: PreviewedFile): string {
  return `${size}:${path}`;
}
