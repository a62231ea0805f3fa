// JSON.stringify leaves these as they are, and a terminal would obey them.
const UNESCAPED_CONTROLS = /[\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

export function safeJson(value: unknown): string {
  return JSON.stringify(value).replace(
    UNESCAPED_CONTROLS,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

const NEEDS_NO_ESCAPE = /^[ !#-[\]-~]*$/;

/** What `safeJson` puts between the quotes, and much faster for the usual path. */
export function escapeForJson(text: string): string {
  return NEEDS_NO_ESCAPE.test(text) ? text : safeJson(text).slice(1, -1);
}

export const JSON_ITEM_SEPARATOR = ',\n';

/**
 * A JSON object in pieces, with a line for each item of each list, so that no one string holds it all.
 * An item that is a string is JSON already, and may be a run of items.
 */
export function* jsonLines(fields: object, lists: Record<string, Iterable<unknown>>): Generator<string> {
  yield safeJson(fields).slice(0, -1);
  for (const [name, items] of Object.entries(lists)) {
    let separator = '\n';
    yield `,\n"${name}":[`;
    for (const item of items) {
      yield separator + (typeof item === 'string' ? item : safeJson(item));
      separator = JSON_ITEM_SEPARATOR;
    }
    yield ']';
  }
  yield '}\n';
}
