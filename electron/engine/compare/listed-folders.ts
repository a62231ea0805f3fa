import type { Filters, ReadOptions } from '#shared/scan/options.ts';
import type { JobControl } from '../jobs/control.ts';
import type { ProgressMeter } from '../jobs/progress-meter.ts';
import { ReaderPool } from '../scan/pool/reader-pool.ts';
import { ListedFolder } from './listed-folder.ts';

/** The folders that one job reads, one at a time. They share its readers, however many folders there are. */
export class ListedFolders {
  readonly all: ListedFolder[] = [];
  #pool: ReaderPool | undefined;

  constructor(
    private readonly reading: Omit<ReadOptions, 'algorithm'>,
    private readonly control: JobControl,
    private readonly meter: ProgressMeter,
  ) {}

  async list(path: string, filters: Filters): Promise<ListedFolder> {
    this.#pool ??= new ReaderPool(this.control, this.reading.threads);
    const folder = new ListedFolder(
      path,
      { ...filters, ...this.reading },
      this.control,
      this.meter,
      this.#pool,
    );
    this.all.push(folder);
    await folder.walk();
    return folder;
  }

  close(): void {
    for (const folder of this.all) folder.close();
    this.#pool?.close();
  }
}
