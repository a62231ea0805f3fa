/** A long result that stays in a worker, from which the window fetches the rows in view. */
export class HeldRows<Row, Query> {
  #rows: readonly Row[] = [];
  #last: { key: string; rows: Row[] } | undefined;

  constructor(private readonly testFor: (query: Query) => (row: Row) => boolean) {}

  hold(rows: readonly Row[]): void {
    this.#rows = rows;
    this.#last = undefined;
  }

  matching(query: Query): Row[] {
    const key = JSON.stringify(query);
    if (this.#last?.key !== key) this.#last = { key, rows: this.#rows.filter(this.testFor(query)) };
    return this.#last.rows;
  }

  page({ query, start, count }: { query: Query; start: number; count: number }): Row[] {
    return this.matching(query).slice(start, start + count);
  }
}

/** Whether any of some texts holds what was typed, whatever the letter case and the form of its accents. */
export function searchFor(typed: string): (...texts: (string | undefined)[]) => boolean {
  const fold = (text: string): string => text.normalize().toLowerCase();
  const wanted = fold(typed.trim());
  return (...texts) =>
    wanted === '' || texts.some((text) => text !== undefined && fold(text).includes(wanted));
}
