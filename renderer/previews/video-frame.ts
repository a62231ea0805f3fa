const PATIENCE_MS = 10_000;

function nextEvent(video: HTMLVideoElement, name: string, signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', reject);
    video.addEventListener('error', reject);
    video.addEventListener(name, resolve);
  });
}

/** A frame from a little way in, since many videos open on black. Null if the video cannot be decoded. */
export async function grabFrame(url: string, signal: AbortSignal): Promise<ImageBitmap | null> {
  const limit = AbortSignal.any([signal, AbortSignal.timeout(PATIENCE_MS)]);
  const video = document.createElement('video');
  Object.assign(video, { crossOrigin: 'anonymous', muted: true, preload: 'metadata', src: url });
  try {
    await nextEvent(video, 'loadedmetadata', limit);
    video.currentTime = Number.isFinite(video.duration) ? Math.min(3, video.duration / 10) : 0.1;
    await nextEvent(video, 'seeked', limit);
    return await createImageBitmap(video);
  } catch {
    signal.throwIfAborted();
    return null;
  } finally {
    // Frees the decoder now. Chromium allows a page only so many.
    video.removeAttribute('src');
    video.load();
  }
}
