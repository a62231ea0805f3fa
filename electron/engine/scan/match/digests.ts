import { type Algorithm, DIGEST_BYTES } from '#shared/algorithms.ts';
import { FACT, HashCache } from '../../hashing/cache/hash-cache.ts';
import { KNOWN, type Readings } from '../pool/hash-files.ts';
import type { Survey } from '../survey.ts';
import { byDevice, describeBatch, inBatches, inReadingOrder } from './batches.ts';

/** Files above `wholeUpTo` have only `sampleBytes` read from each end. */
export interface Sampling {
  sampleBytes: number;
  wholeUpTo: number;
}

const WHOLE_FILES: Sampling = { sampleBytes: 0, wholeUpTo: Infinity };

export function bytesToRead(size: number, { sampleBytes, wholeUpTo }: Sampling): number {
  return size > wholeUpTo ? 2 * sampleBytes : size;
}

/** What is known of each file's content, in one algorithm: from the cache if it can be, else from the readers. */
export class Digests {
  readonly #width: number;
  readonly #known: Uint8Array;
  readonly #words: Uint32Array;
  readonly #bytes: Buffer;

  private constructor(
    readonly survey: Survey,
    readonly algorithm: Algorithm,
    readonly cache: HashCache | undefined,
  ) {
    this.#width = DIGEST_BYTES[algorithm] / 4;
    this.#known = new Uint8Array(survey.files.count);
    this.#words = new Uint32Array(survey.files.count * this.#width);
    this.#bytes = Buffer.from(this.#words.buffer);
  }

  /** What was hashed is saved even when `use` throws, so that a stopped scan resumes. */
  static async using<Result>(
    survey: Survey,
    algorithm: Algorithm,
    use: (digests: Digests) => Promise<Result>,
  ): Promise<Result> {
    const cache = survey.options.cache ? await HashCache.open(survey, algorithm) : undefined;
    try {
      const result = await use(new Digests(survey, algorithm, cache));
      cache?.dropStale();
      return result;
    } finally {
      cache?.close();
    }
  }

  known(id: number): number {
    return this.#known[id] ?? KNOWN.nothing;
  }

  /** Undefined for a file that was not read, or could not be. */
  hex(id: number): string | undefined {
    const isHashed = this.known(id) === KNOWN.whole || this.known(id) === KNOWN.sample;
    return isHashed
      ? this.#bytes.toString('hex', id * this.#width * 4, (id + 1) * this.#width * 4)
      : undefined;
  }

  firstWord(id: number): number {
    return this.#words[id * this.#width] ?? 0;
  }

  areEqual(a: number, b: number): boolean {
    for (let word = 0; word < this.#width; word++) {
      if (this.#words[a * this.#width + word] !== this.#words[b * this.#width + word]) return false;
    }
    return true;
  }

  /** Takes a digest from the cache, and says whether there was one. */
  recall(id: number, sampling = WHOLE_FILES): boolean {
    const isSample = this.survey.files.size(id) > sampling.wholeUpTo;
    const fact = isSample ? FACT.sample(sampling.sampleBytes) : FACT.whole;
    if (!this.cache?.recall(id, fact, this.#words, id * this.#width)) return false;
    this.#known[id] = isSample ? KNOWN.sample : KNOWN.whole;
    return true;
  }

  /** Hashes each file on its own. `onKnown` hears of them batch by batch. */
  async read(ids: Uint32Array, sampling = WHOLE_FILES, onKnown?: (ids: Uint32Array) => void): Promise<void> {
    const { files, pool } = this.survey;
    const bytesOf = (id = 0): number => bytesToRead(files.size(id), sampling);
    const recalled: number[] = [];
    const unread =
      this.cache?.isEmpty === false
        ? ids.filter((id) => !(this.recall(id, sampling) && recalled.push(id)))
        : ids;
    this.survey.advance(
      recalled.length,
      undefined,
      recalled.reduce((sum, id) => sum + bytesOf(id), 0),
    );
    onKnown?.(new Uint32Array(recalled));

    const tasks: Promise<void>[] = [];
    for (const [device, list] of byDevice(unread, (id) => files.folderOf(id).device)) {
      const ordered = inReadingOrder(list, device, files);
      for (const [start, end] of inBatches(ordered.length, (index) => bytesOf(ordered[index]))) {
        const batch = ordered.subarray(start, end);
        const task = pool.run(device, 'hash', () => ({ ...this.describe(batch), ...sampling }));
        tasks.push(
          task.then((readings) => {
            this.store(batch, readings, sampling);
            onKnown?.(batch);
          }),
        );
      }
    }
    await Promise.all(tasks);
  }

  /** The batch as a reader takes it. Its folder becomes the one that progress shows. */
  describe(ids: Uint32Array): ReturnType<typeof describeBatch> {
    this.survey.advance(0, this.survey.files.folderOf(ids[0] ?? 0).path);
    return describeBatch(ids, this.survey.files, this.algorithm);
  }

  store(ids: Uint32Array, { known, digests, failures }: Readings, { sampleBytes } = WHOLE_FILES): void {
    const words = new Uint32Array(digests.buffer);
    const width = this.#width;
    ids.forEach((id, index) => {
      this.#known[id] = known[index] ?? KNOWN.failed;
      for (let word = 0; word < width; word++)
        this.#words[id * width + word] = words[index * width + word] ?? 0;
      if (known[index] === KNOWN.whole) this.cache?.remember(id, FACT.whole, words, index * width);
      if (known[index] === KNOWN.sample)
        this.cache?.remember(id, FACT.sample(sampleBytes), words, index * width);
    });
    this.survey.skipped.push(...failures);
    this.survey.advance(ids.length);
  }
}
