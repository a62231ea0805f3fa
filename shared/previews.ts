/** As it is shown: width and height are swapped where EXIF turns the picture on its side. */
export interface Dimensions {
  width: number;
  height: number;
}

/** How a file can be shown. Its bytes are served at `url`. */
export type PreviewInfo =
  | { type: 'image'; url: string; dimensions: Dimensions }
  | { type: 'video' | 'audio'; url: string }
  | { type: 'text'; text: string; encoding: string; truncated: boolean }
  | { type: 'none'; reason: string; dimensions?: Dimensions };

export const DAMAGED_PICTURE = 'This picture is damaged, or not what its name says.';
