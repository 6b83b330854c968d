import * as vscode from 'vscode';
import type { Stepwise } from '../problems/batch/batch';
import type { Progress } from '../problems/job';

export interface Work {
  token: vscode.CancellationToken;
  report: (progress: Progress) => void;
}

/** Runs work that may be long. If it is, a notification shows its progress and can cancel it. */
export async function withProgress<T>(title: string, run: (work: Work) => Promise<T>): Promise<T> {
  const cancellation = new vscode.CancellationTokenSource();
  let notification: vscode.Progress<{ message: string }> | undefined;
  const result = run({
    token: cancellation.token,
    report: ({ message }) => notification?.report({ message }),
  });
  const timer = setTimeout(() => {
    const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
    void vscode.window.withProgress(options, (progress, token) => {
      notification = progress;
      token.onCancellationRequested(() => cancellation.cancel());
      return Promise.allSettled([result]);
    });
  }, 600);
  try {
    return await result;
  } finally {
    clearTimeout(timer);
    cancellation.dispose();
  }
}

export const nextTurn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Takes `total` steps in slices of a few milliseconds, between which other extensions get their turn. */
export const inSlices = <T>(
  steps: Stepwise<T>,
  total: number,
  superseded = (): boolean => false,
): Promise<T> =>
  withProgress('Projecting the batch', async ({ token, report }) => {
    // Finding a long batch has taken a slice already.
    let sliceStart = total > 5000 ? -Infinity : performance.now();
    for (let taken = 0; ; taken++) {
      const step = steps.next();
      if (step.done) return step.value;
      if (performance.now() - sliceStart < 15) continue;
      report({ message: `${Math.floor((100 * taken) / total)}%` });
      await nextTurn();
      if (token.isCancellationRequested || superseded()) throw new vscode.CancellationError();
      sliceStart = performance.now();
    }
  });
