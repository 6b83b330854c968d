export interface Progress {
  message: string;
  /** As much of the result as is known. */
  partial?: unknown;
}

export type Report = (progress: Progress) => void;

/** For a solver's `onProgress`. */
export const iterating =
  (report: Report) =>
  ({ iteration, residual }: { iteration: number; residual: number }): void =>
    report({ message: `Iteration ${iteration}, residual ${residual.toExponential(1)}` });

/** A table has no place for a status, so it is written only for a solved problem. */
export function solved<T extends { reason?: string }>(result: T): T {
  if (result.reason) throw new Error(`There is no solution to save. ${result.reason}`);
  return result;
}

/** Keeps the latest result under each name, for as long as it is asked about the same subject. */
export class Memo {
  private subject: unknown;
  private readonly results = new Map<string, { key: string; value: unknown }>();

  get<T>(subject: unknown, name: string, settings: unknown, compute: () => T): T {
    if (subject !== this.subject) this.results.clear();
    this.subject = subject;
    const key = JSON.stringify([settings]);
    let known = this.results.get(name);
    if (known?.key !== key) this.results.set(name, (known = { key, value: compute() }));
    return known.value as T;
  }
}
