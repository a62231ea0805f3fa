import { readBuiltFile } from '../files/built-file.ts';
import type { Hasher } from './hasher.ts';

/** What assembly/xxh128.ts exports. */
interface Core {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  STATE: { value: number };
  STATE_BYTES: { value: number };
  DIGEST: { value: number };
  reset(): void;
  update(at: number, length: number): void;
  finish(): void;
}

// Node's types leave WebAssembly out.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Core };
};

// The first page of memory is the module's own. The second takes copies of outside bytes, and the rest is `space`.
const PAGE_BYTES = 65_536;
const COPIES = PAGE_BYTES;
const SPACE = 2 * PAGE_BYTES;

let compiled: object | undefined;

export class Xxh128Hasher implements Hasher {
  readonly space: Buffer;
  readonly #core: Core;
  readonly #copies: Uint8Array;
  readonly #state: Uint8Array;
  readonly #digest: Uint32Array;

  constructor(spaceBytes: number) {
    compiled ??= new WebAssembly.Module(readBuiltFile('xxh128.wasm'));
    const core = new WebAssembly.Instance(compiled).exports;
    core.memory.grow(1 + Math.ceil(spaceBytes / PAGE_BYTES));
    const { buffer } = core.memory;
    this.space = Buffer.from(buffer, SPACE, spaceBytes);
    this.#core = core;
    this.#copies = new Uint8Array(buffer, COPIES, PAGE_BYTES);
    this.#state = new Uint8Array(buffer, core.STATE.value, core.STATE_BYTES.value);
    this.#digest = new Uint32Array(buffer, core.DIGEST.value, 4);
    core.reset();
  }

  reset(): void {
    this.#core.reset();
  }

  update(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at += PAGE_BYTES) {
      const part = bytes.subarray(at, at + PAGE_BYTES);
      this.#copies.set(part);
      this.#core.update(COPIES, part.length);
    }
  }

  updateFromSpace(start: number, length: number): void {
    this.#core.update(SPACE + start, length);
  }

  digest(): Uint8Array {
    this.#core.finish();
    return new Uint8Array(this.#digest.slice().buffer);
  }

  digestInto(words: Uint32Array, at: number): void {
    this.#core.finish();
    for (let word = 0; word < 4; word++) words[at + word] = this.#digest[word] ?? 0;
  }

  mark(): () => void {
    const state = this.#state.slice();
    return () => this.#state.set(state);
  }
}
