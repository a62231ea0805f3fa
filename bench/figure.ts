/** A measurement and the target that it is held to. */
export interface Figure {
  name: string;
  value: number;
  atMost?: number;
  atLeast?: number;
}

export function describeFigure({ name, value, atMost, atLeast }: Figure): string {
  const isMet = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  const target = atMost !== undefined ? `≤ ${atMost}` : atLeast !== undefined ? `≥ ${atLeast}` : '';
  const shown = value.toFixed(value < 100 ? 2 : 0);
  return `  ${name.padEnd(62)}${shown.padStart(8)}  ${target.padEnd(8)}${target && (isMet ? 'met' : 'MISSED')}`;
}
