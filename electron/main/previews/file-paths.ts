import { InputError } from '#shared/errors.ts';

type PathOf = (id: number) => Promise<string | null | undefined> | string | null | undefined;

let pathOf: PathOf = () => null;

/** Says which file an id stands for. Previews and file actions reach no file in any other way. */
export function setFilePathLookup(lookup: PathOf): void {
  pathOf = lookup;
}

export async function pathOfFile(id: number): Promise<string> {
  const path = await pathOf(id);
  if (!path) throw new InputError('This file is no longer in the list.');
  return path;
}
