import { once } from 'node:events';
import type { Writable } from 'node:stream';
import type { Report } from '../problems/job';
import { Writer } from '../read/json/write';

/** Standard output, or a file, for results; standard error for messages and progress. */
export class Terminal {
  /** Whether the results are those of a batch, which may be a batch of one. */
  batch = false;
  private readonly pending = new Writer();
  private progressAt = performance.now();
  private progressShown = false;

  /** `out` takes the results, and `keep` takes them instead if they are wanted as arrays. */
  constructor(
    private readonly out: Writable & { isTTY?: boolean } = process.stdout,
    readonly keep?: (output: object) => void,
  ) {}

  /** Results are laid out for a person at a terminal, and on one line for a program. */
  get pretty(): boolean {
    return this.out.isTTY === true;
  }

  /** Keeps text for the next `flush`. True if that should be now. */
  write(text: string): boolean {
    return this.pending.text(text).full;
  }

  /** Keeps a result, without the end of its line. */
  result(output: object, pretty = this.pretty): void {
    if (this.keep) this.keep(output);
    else this.pending.json(output, pretty);
  }

  /** Resolves once the reader has room for more, so that output never piles up in memory. */
  async flush(): Promise<void> {
    this.clearProgress();
    for (const piece of this.pending.pieces())
      if (!this.out.write(piece)) await once(this.out, 'drain');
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
