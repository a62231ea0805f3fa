import type { RunResult } from '#shared/clean/outcome.ts';
import type { CleanPlan, Plan } from '#shared/clean/plan.ts';
import type { OutcomeRow, RunReport } from '#shared/ipc/runs.ts';

/** A finished run, arranged for the dialog. */
export class Report {
  readonly summary: RunReport;
  readonly #plan: CleanPlan | undefined;
  /** Step numbers. Among the done, those with a remark come first. */
  readonly #done: number[];
  readonly #notDone: number[] = [];
  readonly #noTrash: number[] = [];

  constructor(
    private readonly result: RunResult,
    plan?: Plan,
  ) {
    this.#plan = plan?.action === 'copy' ? undefined : plan;
    const { outcomes, ...whole } = result;
    const plain: number[] = [];
    const remarked: number[] = [];
    let doneBytes = 0;
    let doneFolders = 0;
    outcomes.forEach((outcome, step) => {
      if (outcome.status === 'done') {
        (outcome.reason ? remarked : plain).push(step);
        doneBytes += outcome.size;
        if ((outcome.kind ?? this.#plan?.steps[step]?.kind) === 'folder') doneFolders++;
      } else {
        this.#notDone.push(step);
        if (result.action === 'trash' && !result.dryRun && outcome.lacksTrash) this.#noTrash.push(step);
      }
    });
    this.#done = remarked.concat(plain);
    this.summary = {
      ...whole,
      phase: 'ended',
      doneCount: this.#done.length,
      doneFolders,
      doneBytes,
      notDoneCount: this.#notDone.length,
      remarkCount: remarked.length,
      noTrashCount: this.#noTrash.length,
    };
  }

  rows(done: boolean, start: number, count: number): OutcomeRow[] {
    return (done ? this.#done : this.#notDone).slice(start, start + count).flatMap((step) => {
      const outcome = this.result.outcomes[step];
      return outcome ? [{ ...outcome, keep: this.#plan?.steps[step]?.keep }] : [];
    });
  }

  /** The plan that moves to the holding folder whatever found no trash. */
  holdingPlan(): CleanPlan | undefined {
    const steps = this.#noTrash.flatMap((step) => this.#plan?.steps[step] ?? []);
    return this.#plan && steps.length > 0 ? { ...this.#plan, action: 'move', steps } : undefined;
  }
}
