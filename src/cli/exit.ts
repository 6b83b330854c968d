export const EXIT = { solved: 0, unsolved: 1, badInput: 2 } as const;

export const exitFor = (status: string | undefined): number =>
  status === undefined || status === 'solved' ? EXIT.solved : EXIT.unsolved;

/** Bad arguments or input. The message is complete, and goes to standard error as it is. */
export class Refusal extends Error {}
