// Examines a short text on the spot and a long one in a worker, so that the host is not held up.
import type { Finding } from '../../problems/faults';
import { findingsIn, hoverAt, type HoverQuestion } from '../../worker/examine';
import type { Connection } from '../job-runner';
import { LONG_TEXT, type Source } from '../source';
import { startWorker } from '../thread';

/** The worker holds a whole text and its tree, so it ends when it has been idle this long. */
const IDLE = 30_000;

let worker: Connection | undefined;
let versionInWorker: number | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let open = 0;

async function ask<T>(
  source: Source,
  call: (calls: Connection['calls']) => Promise<T>,
): Promise<T> {
  clearTimeout(timer);
  if (!worker || worker.ended) [worker, versionInWorker] = [startWorker(), undefined];
  if (versionInWorker !== source.version)
    void worker.calls.examine.asEvent(source.text, source.isJsonLines);
  versionInWorker = source.version;
  open++;
  try {
    return await call(worker.calls);
  } finally {
    if (--open === 0) timer = setTimeout(() => worker?.end(), IDLE);
  }
}

export const hoverIn = async (
  source: Source,
  question: HoverQuestion,
): Promise<ReturnType<typeof hoverAt>> =>
  source.text.length < LONG_TEXT
    ? hoverAt(source, question)
    : ask(source, (calls) => calls.hover(question));

export const findingsOf = async (source: Source): Promise<Finding[]> =>
  source.text.length < LONG_TEXT ? findingsIn(source) : ask(source, (calls) => calls.findings());
