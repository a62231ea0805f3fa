import path from 'node:path';
import { LIMITS } from '#shared/limits.ts';
import { isWithin } from '#shared/paths.ts';
import { realOrAsGiven } from '../../files/if-possible.ts';
import { isKernelMount, type Mount, mountOf } from '../../files/mounts.ts';
import { dataPath, xdgDataHome } from '../../storage/data-folder.ts';
import { type Device, describeDevice } from '../pool/devices.ts';
import { isInTrash, TRASH, type Why } from './left-out.ts';
import type { FoundFolder } from './listing.ts';

/** Decides which folders a walk enters, so that each is entered once however many paths lead to it. */
export class FolderGate {
  readonly #entered = new Map<string, string>();
  readonly #devices = new Map<number, Device>();
  readonly #homeTrash = realOrAsGiven(path.join(xdgDataHome(), 'Trash'));
  readonly #dataFolder = realOrAsGiven(dataPath());

  constructor(private readonly mounts: Map<string, Mount>) {}

  isMountPoint(folder: FoundFolder): boolean {
    return this.mounts.has(folder.path);
  }

  deviceOf({ deviceNumber, path }: FoundFolder): Device {
    const device = this.#devices.get(deviceNumber) ?? describeDevice(deviceNumber, path, this.mounts);
    this.#devices.set(deviceNumber, device);
    return device;
  }

  /** Says why not, or records the folder as entered. A given folder has depth 0. */
  enter({ path, identity }: FoundFolder, depth: number): Why | undefined {
    const mount = depth === 0 ? mountOf(path, this.mounts) : this.mounts.get(path);
    if (mount && isKernelMount(mount))
      return { kind: 'special', reason: 'it holds the kernel’s data, not files' };
    if (isWithin(path, this.#homeTrash) || (depth === 0 && isInTrash(path))) return TRASH;
    if (depth > 0 && path === this.#dataFolder)
      return { kind: 'trash', reason: 'it is Twinsweep’s data folder' };
    if (depth > LIMITS.folderDepth)
      return { kind: 'limit', reason: `it is more than ${LIMITS.folderDepth} folders deep` };
    const first = this.#entered.get(identity);
    if (first) return { kind: 'seen-twice', reason: `it is the same folder as ${first}` };
    if (identity) this.#entered.set(identity, path);
    return undefined;
  }
}
