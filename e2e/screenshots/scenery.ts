const SCENE = { width: 4032, height: 3024 };

/** Sky from top to horizon, the sun, and the nearest land. */
const PALETTES = [
  ['#35508f', '#e88a74', '#ffd9a0', '#fff3d1', '#231b3a'],
  ['#2f7fd0', '#8cc6f0', '#e6f4fb', '#ffffff', '#14392f'],
  ['#0b1233', '#27407c', '#7c8fc4', '#f2f4ff', '#070b1c'],
  ['#e9814f', '#f7bb70', '#fde9bb', '#fffbe8', '#5a2418'],
  ['#6a5fb0', '#e6a3c0', '#ffe3d3', '#fff7ee', '#27254d'],
  ['#1f8a9e', '#93d6c8', '#fdf1c7', '#fffdf0', '#0c3540'],
  ['#5d7fa3', '#b5c9d8', '#f6ead9', '#fffaf0', '#22323b'],
] as const;

type Random = () => number;

/** A ridge line, by midpoint displacement. */
function ridge(random: Random, base: number, relief: number, roughness: number) {
  let heights = Array.from({ length: 4 }, () => base - random() * relief);
  for (let swing = relief; heights.length < 300; swing *= roughness) {
    heights = heights.flatMap((height, at, all) => {
      const next = all[at + 1];
      return next === undefined ? [height] : [height, (height + next) / 2 + (random() - 0.5) * swing];
    });
  }
  return `M0 300${heights.map((y, at) => `L${(at * 400) / (heights.length - 1)} ${y}`).join('')}V300z`;
}

function pine(x: number, foot: number, height: number) {
  return Array.from({ length: 7 }, (_, tier) => {
    const [top, reach] = [foot - height + (tier * height) / 9, height * (0.05 + tier * 0.026)];
    return `M${x} ${top}l${reach} ${height / 4}h${-2 * reach}z`;
  }).join('');
}

/** A landscape as SVG: sky, sun, hazy ranges, and a lake or a forest. */
export function paintScene(index: number, random: Random) {
  const [zenith, sky, haze, sun, land] = PALETTES[index % PALETTES.length] ?? PALETTES[0];
  const hasLake = index % 3 !== 1;
  const roughness = 0.42 + random() * 0.13;
  const [sunX, sunY] = [70 + random() * 260, 70 + random() * 35];
  const many = (count: number, draw: (at: number) => string) =>
    Array.from({ length: count }, (_, at) => draw(at)).join('');
  const ranges = many(hasLake ? 4 : 6, (depth) => {
    const fill = `color-mix(in oklab, ${land} ${22 + depth * (hasLake ? 19 : 14)}%, ${sky})`;
    const outline = ridge(
      random,
      160 + depth * (hasLake ? 12 : 24),
      58 - depth * (hasLake ? 12 : 6),
      roughness,
    );
    return `<path d="${outline}" style="fill:${fill}"/><rect y="${125 + depth * 18}" width="400" height="175" fill="url(#mist)"/>`;
  });
  const clouds = many(
    7,
    () =>
      `<ellipse cx="${random() * 400}" cy="${20 + random() * 80}" rx="${30 + random() * 50}" ry="${3 + random() * 6}" fill="url(#glow)"/>`,
  );
  const ripples = many(70, () => `M${random() * 400} ${202 + random() ** 2 * 98}h${8 + random() * 40}`);
  const lake = `<g clip-path="url(#water)"><use href="#view" transform="matrix(1 0 0 -.62 0 324)"/>
    <rect width="400" height="300" fill="${zenith}" opacity=".3"/><path d="${ripples}" stroke="${haze}" stroke-width=".5" opacity=".3"/></g>`;
  const side = random() < 0.5 ? 0 : 400;
  const trees = many(hasLake ? 9 : 46, () => {
    const x = hasLake ? Math.abs(side - random() * 80) : random() * 400;
    return pine(x, 312, 34 + random() * 30 + Math.max(0, 90 - Math.abs(x - side)));
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 300" width="${SCENE.width}" height="${SCENE.height}">
    <linearGradient id="sky" x2="0" y2="1"><stop stop-color="${zenith}"/><stop offset=".3" stop-color="${sky}"/><stop offset=".52" stop-color="${haze}"/></linearGradient>
    <linearGradient id="mist" x2="0" y2="1"><stop stop-color="${haze}" stop-opacity="0"/><stop offset=".4" stop-color="${haze}" stop-opacity=".25"/></linearGradient>
    <radialGradient id="glow"><stop stop-color="${sun}" stop-opacity=".6"/><stop offset="1" stop-color="${sun}" stop-opacity="0"/></radialGradient>
    <clipPath id="water"><rect y="200" width="400" height="100"/></clipPath>
    <g id="view"><rect width="400" height="300" fill="url(#sky)"/>${clouds}
      <circle cx="${sunX}" cy="${sunY}" r="80" fill="url(#glow)"/><circle cx="${sunX}" cy="${sunY}" r="12" fill="${sun}"/>${ranges}</g>
    ${hasLake ? lake : ''}<path d="${trees}" fill="${land}"/></svg>`;
}
