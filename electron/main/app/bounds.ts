import type { Rectangle } from 'electron';

const FIRST_SIZE = { width: 1280, height: 800 };
export const SMALLEST_SIZE = { width: 720, height: 480 };

function overlap(a: Rectangle, b: Rectangle): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, width) * Math.max(0, height);
}

const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

/** Puts the window wholly on the screen that showed most of it, or in the middle of the primary one. */
export function fitOnScreen(saved: Rectangle | null, primary: Rectangle, screens: Rectangle[]): Rectangle {
  const [best] = saved
    ? screens.filter((area) => overlap(area, saved) > 0).sort((a, b) => overlap(b, saved) - overlap(a, saved))
    : [];
  const area = best ?? primary;
  const width = clamp((saved ?? FIRST_SIZE).width, SMALLEST_SIZE.width, area.width);
  const height = clamp((saved ?? FIRST_SIZE).height, SMALLEST_SIZE.height, area.height);
  const room = { x: area.width - width, y: area.height - height };
  const offset =
    saved && best ? { x: saved.x - area.x, y: saved.y - area.y } : { x: room.x >> 1, y: room.y >> 1 };
  return { x: area.x + clamp(offset.x, 0, room.x), y: area.y + clamp(offset.y, 0, room.y), width, height };
}
