import type { Page } from '@playwright/test';

/** Has the app's own Chromium turn an SVG into a JPEG, or into a second of MP4. */
export async function shoot(page: Page, svg: string, medium: 'photo' | 'film') {
  const base64 = await page.evaluate(
    async ({ svg, medium }) => {
      const image = new Image();
      image.src = `data:image/svg+xml;base64,${btoa(svg)}`;
      await image.decode();
      const size = medium === 'photo' ? image : { width: 1280, height: 720 };
      const canvas = Object.assign(document.createElement('canvas'), {
        width: size.width,
        height: size.height,
      });
      const draw = () => canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.width * 0.75);
      draw();
      if (medium === 'photo') return canvas.toDataURL('image/jpeg', 0.9).split(',')[1];

      const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: 'video/mp4' });
      const recorded = new Promise<BlobEvent>((resolve) =>
        recorder.addEventListener('dataavailable', resolve),
      );
      recorder.start();
      for (let frame = 0; frame < 10; frame++) await new Promise((next) => setTimeout(next, 100)).then(draw);
      recorder.stop();
      const bytes = new Uint8Array(await (await recorded).data.arrayBuffer());
      return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
    },
    { svg, medium },
  );
  return Buffer.from(base64 ?? '', 'base64');
}
