import { disableTypes, imageSize } from 'image-size';
import type { Dimensions } from '#shared/previews.ts';

// SVG can hold scripts and is shown as text. The others have signatures so short that other files match.
disableTypes(['svg', 'tga', 'pnm', 'cur']);

const DECODED_BY_CHROMIUM = new Set(['avif', 'bmp', 'gif', 'ico', 'jpg', 'png', 'webp']);
/** EXIF orientations from this one up turn the picture by a quarter. */
const FIRST_SIDEWAYS = 5;

export interface PictureHeader {
  dimensions: Dimensions;
  decodable: boolean;
}

/** What the start of a file says about the picture in it, with nothing decoded. Null if there is none. */
export function readPictureHeader(start: Buffer): PictureHeader | null {
  try {
    const { width, height, orientation = 1, type = '' } = imageSize(start);
    if (!(width > 0 && height > 0)) return null;
    const dimensions = orientation >= FIRST_SIDEWAYS ? { width: height, height: width } : { width, height };
    return { dimensions, decodable: DECODED_BY_CHROMIUM.has(type) };
  } catch {
    return null;
  }
}
