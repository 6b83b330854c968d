import { once } from 'node:events';
import type { Writable } from 'node:stream';
import type { Report } from '../problems/job';
import { jsonPieces } from '../read/json/write';

/** Standard output, or a file, for results; standard error for messages and progress. */
export class Terminal {
  /** Whether the results are those of a batch, which may be a batch of one. */
  batch = false;
  private pending = '';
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
    this.pending += text;
    return this.pending.length > 1 << 16;
  }

  async result(output: object): Promise<void> {
    if (this.keep) return this.keep(output);
    for (const piece of jsonPieces(output, this.pretty)) if (this.write(piece)) await this.flush();
    this.write('\n');
  }

  /** Resolves once the reader has room for more, so that output never piles up in memory. */
  async flush(): Promise<void> {
    this.clearProgress();
    const text = this.pending;
    this.pending = '';
    if (text !== '' && !this.out.write(text)) await once(this.out, 'drain');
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
