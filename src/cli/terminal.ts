import { once } from 'node:events';
import type { Report } from '../problems/job';
import { toJson } from '../read/json/write';

/** Standard output for results, and standard error for messages and progress. */
export class Terminal {
  private pending = '';
  private progressAt = performance.now();
  private progressShown = false;

  /** Keeps text for the next `flush`. True if that should be now. */
  write(text: string): boolean {
    this.pending += text;
    return this.pending.length > 1 << 16;
  }

  /** One result: laid out for a person at a terminal, and on one line for a program. */
  async result(output: unknown): Promise<void> {
    this.write(`${toJson(output, process.stdout.isTTY)}\n`);
    await this.flush();
  }

  /** Resolves once the reader has room for more, so that output never piles up in memory. */
  async flush(): Promise<void> {
    this.clearProgress();
    const text = this.pending;
    this.pending = '';
    if (text !== '' && !process.stdout.write(text)) await once(process.stdout, 'drain');
  }

  complain(message: string): void {
    this.clearProgress();
    process.stderr.write(`${message}\n`);
  }

  /** A line that replaces the last, a few times a second, and only on a terminal. */
  readonly progress: Report = ({ message }) => {
    if (!process.stderr.isTTY || performance.now() - this.progressAt < 200) return;
    this.progressAt = performance.now();
    this.progressShown = true;
    process.stderr.write(`\r${message}\x1b[K`);
  };

  private clearProgress(): void {
    if (this.progressShown) process.stderr.write('\r\x1b[K');
    this.progressShown = false;
  }
}
