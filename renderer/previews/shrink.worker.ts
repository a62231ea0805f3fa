export interface ShrinkRequest {
  /** A picture file's bytes, or a video's frame. */
  source: ArrayBuffer | ImageBitmap;
  /** The longest side of the result, in pixels. */
  edge: number;
}

async function shrink({ source, edge }: ShrinkRequest): Promise<string> {
  const whole =
    source instanceof ImageBitmap
      ? source
      : await createImageBitmap(new Blob([source]), { imageOrientation: 'from-image' });
  try {
    const scale = Math.min(1, edge / Math.max(whole.width, whole.height));
    const [width = 1, height = 1] = [whole.width, whole.height].map((side) => Math.ceil(side * scale));
    const canvas = new OffscreenCanvas(width, height);
    // A software canvas: the whole picture may be larger than any texture.
    const context = canvas.getContext('2d', { willReadFrequently: true });
    if (context) context.imageSmoothingQuality = 'medium';
    context?.drawImage(whole, 0, 0, width, height);
    return await dataUrlOf(await canvas.convertToBlob({ type: 'image/webp', quality: 0.88 }));
  } finally {
    whole.close();
  }
}

// Unlike an object URL, a data URL needs no revoking: it goes when the cache and the page both drop it.
function dataUrlOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = reject;
    reader.readAsDataURL(blob);
  });
}

self.onmessage = async ({ data }: MessageEvent<ShrinkRequest>) =>
  postMessage(await shrink(data).catch(() => null));
