import { readFileSync } from 'node:fs';

const fixture = (name: string) =>
  readFileSync(new URL(`../electron/main/previews/fixtures/${name}`, import.meta.url));

/** Stored 120 × 80, red beside blue. Its EXIF turns it upright: 80 × 120, red above blue. */
export const sidewaysJpeg = fixture('sideways.jpg');

/** Eight seconds of green, 96 × 54, with its index at the end. */
export const greenVideo = fixture('green.mp4');

/** The start of a PNG that claims this size. No pixels follow. */
export function pngHeader(width: number, height: number) {
  const bytes = Buffer.from('89504e470d0a1a0a0000000d49484452'.padEnd(66, '0'), 'hex');
  bytes.writeUInt32BE(width, 16);
  bytes.writeUInt32BE(height, 20);
  return bytes;
}

/** Silence, at 8,000 one-byte samples a second. */
export function silentWav(seconds: number) {
  const bytes = Buffer.alloc(44 + seconds * 8000, 128);
  bytes.write('RIFF....WAVEfmt ');
  bytes.write('1000000001000100401f0000401f000001000800', 16, 'hex');
  bytes.write('data', 36);
  bytes.writeUInt32LE(bytes.length - 8, 4);
  bytes.writeUInt32LE(bytes.length - 44, 40);
  return bytes;
}
