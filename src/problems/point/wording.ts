// What a projection did to these very numbers, in one plain sentence.
import type { Explanation } from '../../cone';
import { count, formatCount, formatApart } from '../../read/digits';

function listed(clauses: (string | false)[]): string {
  const all = clauses.filter((clause) => clause !== false);
  return all.length < 2 ? all[0] : `${all.slice(0, -1).join(', ')}, and ${all[all.length - 1]}`;
}

/** So many entries at one end of z, as the subject of a clause. */
function entriesAt(end: 'first' | 'last', n: number, p: number): string {
  if (n === p) return p === 1 ? 'z' : 'all of z';
  return n === 1 ? `the ${end} entry` : `the ${end} ${count(n)} entries`;
}

function lastEntriesWere(n: number, p: number): string {
  return `${entriesAt('last', n, p)} ${n === 1 || n === p ? 'was' : 'were'}`;
}

/** The runs that were pooled among the entries before `end`. Of many, the first two and the last. */
function pooledRuns({ blocks, projection: { y } }: Explanation, end: number): string | false {
  const named: number[] = [];
  let [runs, entries] = [0, 0];
  for (let k = 0; k + 1 < blocks.length && blocks[k + 1] <= end; k++) {
    // Entries that were equal from the start share a block, but did not move.
    let moved = blocks[k];
    while (moved < blocks[k + 1] && y[moved] === 0) moved++;
    if (moved === blocks[k + 1] || blocks[k + 1] - blocks[k] < 2) continue;
    named[Math.min(runs++, 2)] = k;
    entries += blocks[k + 1] - blocks[k];
  }
  const spans = named.map((k) => `${count(blocks[k] + 1)}–${count(blocks[k + 1])}`);
  const last = spans.pop();
  if (!last) return false;
  const first = spans.join(', ');
  return runs > 3
    ? `${count(entries)} entries were pooled in ${count(runs)} runs (${first}, …, ${last})`
    : `entries ${first && `${first} and `}${last} were pooled`;
}

/** What became of w, of which `share` is left. */
function fateOfW(share: number): string {
  if (share === 0) return 'w vanished';
  if (share === 1) return 'w was kept';
  return `w shrank to ${formatApart(100 * share, 100, 2)[0]}% of its length`;
}

const shareOfW = ({ case: which, lambda }: Explanation): number =>
  lambda === null ? which - 1 : 1 / (1 + lambda);

/** The sentence without its case. */
export function whatHappened(explanation: Explanation): string {
  const { p, case: which, normW, distance, blocks, projection } = explanation;
  if (distance === 0) return 'the point is in the cone already, so nothing moved.';
  // The tail of z is what met ‖w‖ in case 3, and otherwise what was clipped.
  const head =
    which === 3 ? blocks[blocks.length - 2] : projection.x.findLastIndex((level) => level > 0) + 1;
  const tail = which === 3 ? 'pooled with ‖w‖' : 'set to 0';
  const clauses = [
    pooledRuns(explanation, head),
    head < p && `${lastEntriesWere(p - head, p)} ${tail}`,
    normW > 0 && fateOfW(shareOfW(explanation)),
  ];
  return `${listed(clauses) ?? 'the point moved by no more than rounding'}.`;
}

/** Such as "Case 3: the last 2 entries were pooled with ‖w‖, and w shrank to 62% of its length." */
export const projectionSentence = (explanation: Explanation): string =>
  `Case ${explanation.case}: ${whatHappened(explanation)}`;

/** The same for the extended cone, given the explanation of z sorted downwards. */
export function extendedSentence(explanation: Explanation): string {
  const { normW, normU, distance, projection } = explanation;
  if (distance === 0) return 'The point is in the extended cone already, so nothing moved.';
  const risen = projection.y.reduce((sum, move) => sum + Number(move > 0), 0);
  const rise = `${formatCount(risen, 'entry', 'entries')} of z rose to ${normU > 0 ? '‖u‖' : '0'}`;
  return `To reach the extended cone, ${listed([rise, normW > 0 && fateOfW(shareOfW(explanation))])}.`;
}

/** The same for the dual cone, given the explanation of (−z, −w). There z rises by x. */
export function dualSentence(explanation: Explanation): string {
  const { p, normW, lambda, projection } = explanation;
  const risen = projection.x.findLastIndex((level) => level > 0) + 1;
  if (risen === 0) return 'The point is in the dual cone already, so nothing moved.';
  const share = lambda === null ? 1 - shareOfW(explanation) : 1 / (1 + 1 / lambda);
  const clauses = [`${entriesAt('first', risen, p)} rose`, normW > 0 && fateOfW(share)];
  return `To reach the dual cone, ${listed(clauses)}.`;
}
