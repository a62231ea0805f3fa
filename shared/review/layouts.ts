import type { Scope } from '../scan/options.ts';
import type { Catalog } from './catalog.ts';
import { Layout } from './layout.ts';
import { layoutWithWholeFolders } from './whole-folders.ts';

/** Keeps the layouts of a catalog, so that going back to a scope costs nothing. */
export class Layouts {
  readonly #known = new Map<string, Layout>();

  constructor(private readonly catalog: Catalog) {}

  /** Call when entries went or came back. Added groups are noticed without it. */
  forget(): void {
    this.#known.clear();
  }

  forgetOrders(): void {
    for (const layout of this.#known.values()) layout.orders.clear();
  }

  get(scope: Scope, wholeFolders: boolean): Layout {
    const { catalog } = this;
    // Per folder, files in two folders are never copies of each other, so neither are the folders.
    const folds = wholeFolders && scope !== 'folder' && catalog.sources.length > catalog.fileContents;
    const key = `${scope} ${folds}`;
    const layout =
      this.#known.get(key) ?? (folds ? layoutWithWholeFolders(catalog, scope) : new Layout(catalog, scope));
    this.#known.set(key, layout);
    layout.addFiles();
    return layout;
  }
}
