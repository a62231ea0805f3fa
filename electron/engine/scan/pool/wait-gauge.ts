// Each further reader costs its own start and its own compiling, so a brief or slight wait is no reason for one.
const BUSY_SHARE = 0.6;
const SHORTEST_LOOK_MS = 250;
const WAITS_PER_PREEMPTION = 10;

/** Tells whether the process has been waiting for a device, rather than for a turn on the processor. */
export class WaitGauge {
  #at = performance.now();
  #usage = process.resourceUsage();

  /** Since its last verdict, given how many cores the readers could have kept busy. */
  wasWaiting(cores: number): boolean {
    const [at, before] = [this.#at, this.#usage];
    if (performance.now() - at < SHORTEST_LOOK_MS) return false;
    this.#at = performance.now();
    this.#usage = process.resourceUsage();
    const gained = (field: keyof NodeJS.ResourceUsage): number => this.#usage[field] - before[field];
    const busyMs = (gained('userCPUTime') + gained('systemCPUTime')) / 1000;
    // A thread gives up the processor of its own accord when it waits, and is made to when others want it.
    const yielded =
      gained('voluntaryContextSwitches') >= WAITS_PER_PREEMPTION * gained('involuntaryContextSwitches');
    return yielded && busyMs < BUSY_SHARE * cores * (this.#at - at);
  }
}
