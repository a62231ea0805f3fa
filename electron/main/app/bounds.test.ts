import { expect, test } from 'vitest';
import { fitOnScreen } from './bounds.ts';

const primary = { x: 0, y: 30, width: 1920, height: 1050 };
const left = { x: -1024, y: 0, width: 1024, height: 768 };
const fit = (saved) => fitOnScreen(saved, primary, [primary, left]);

test('the first window is centred', () => {
  expect(fit(null)).toEqual({ x: 320, y: 155, width: 1280, height: 800 });
});

test('a window that is on a screen stays where it was', () => {
  const saved = { x: -1000, y: 20, width: 900, height: 600 };
  expect(fit(saved)).toEqual(saved);
});

test('a window from an unplugged screen comes to the primary one', () => {
  expect(fit({ x: 4000, y: 0, width: 900, height: 600 })).toEqual({
    x: 510,
    y: 255,
    width: 900,
    height: 600,
  });
});

test('a window that sticks out, or is too large or too small, is made to fit', () => {
  expect(fit({ x: 1500, y: -50, width: 900, height: 600 })).toMatchObject({ x: 1020, y: 30 });
  expect(fit({ x: -2000, y: 0, width: 2100, height: 2000 })).toEqual(left);
  expect(fit({ x: 100, y: 100, width: 1, height: 1 })).toMatchObject({ width: 720, height: 480 });
});
