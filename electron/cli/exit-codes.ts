export const EXIT = {
  done: 0,
  /** Finished, but a planned action was not done, or a comparison found a difference. */
  incomplete: 1,
  /** Nothing was changed. */
  couldNotStart: 2,
  interrupted: 130,
} as const;
