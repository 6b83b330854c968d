import type { PortfolioOptions } from './portfolio/prepare';

export interface JobOptions {
  dual?: boolean;
  /** In place of the portfolio's own, as while a slider moves. */
  options?: PortfolioOptions;
}

export interface Progress {
  message: string;
  /** As much of the result as is known. */
  partial?: unknown;
}

export type Report = (progress: Progress) => void;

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
