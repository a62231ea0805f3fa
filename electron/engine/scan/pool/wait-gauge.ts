const BUSY_SHARE = 0.8;
const WAITS_PER_PREEMPTION = 10;

/** Tells whether the process has been waiting for a device, rather than for a turn on the processor. */
export class WaitGauge {
  #at = performance.now();
  #usage = process.resourceUsage();

  /** Since the last call, given how many cores the readers could have kept busy. */
  wasWaiting(cores: number): boolean {
    const [at, before] = [this.#at, this.#usage];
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
