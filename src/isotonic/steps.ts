import { MesocError } from '../numeric/errors';
import { doubles, finiteDoubles, orderedLength, type Vector } from '../numeric/checks';
import { namedNorm } from '../numeric/norm';

interface Frame {
  /** The half-open range of entries in focus. Entry p, the last, is ‖w‖. */
  start: number;
  end: number;
  /** All p + 1 levels after the step. */
  values: Float64Array;
}

/** The levels of two neighbouring blocks. The one on the right starts at `split`. */
interface Comparison {
  left: number;
  right: number;
  split: number;
}

export type PavaStep =
  /** (z, ‖w‖) as given. */
  | (Frame & { kind: 'start' })
  /** `left` ≥ `right`: the blocks are in order. */
  | (Frame & Comparison & { kind: 'keep' })
  /** `left` < `right`: both take their joint `mean`. */
  | (Frame & Comparison & { kind: 'pool'; mean: number })
  /** Always the last step. Negative levels become zero; the range is empty if there are none. */
  | (Frame & { kind: 'clip' });

/** Every step holds all the levels, so the record grows with p². */
export const MAX_STEPS_LENGTH = 2000;

/** Textbook PAVA on (z, ‖w‖) and then the clip, one comparison at a time, for showing. */
export function pavaSteps(z: Vector, w: Vector): PavaStep[] {
  const values = startingLevels(z, w);
  const n = values.length;
  const steps: PavaStep[] = [{ kind: 'start', start: 0, end: n, values: values.slice() }];
  const starts = [0];
  for (let end = 2; end <= n; end++) {
    let split = end - 1;
    while (starts.length > 0) {
      const start = starts[starts.length - 1];
      const compared = { start, end, split, left: values[start], right: values[split] };
      if (compared.left >= compared.right) {
        steps.push({ kind: 'keep', ...compared, values: values.slice() });
        break;
      }
      const mean = blend(compared.left, split - start, compared.right, end - split);
      values.fill(mean, start, end);
      steps.push({ kind: 'pool', ...compared, mean, values: values.slice() });
      starts.pop();
      split = start;
    }
    starts.push(split);
  }
  const start = values.findLastIndex((level) => level >= 0) + 1;
  steps.push({ kind: 'clip', start, end: n, values: values.fill(0, start) });
  return steps;
}

function startingLevels(z: Vector, w: Vector): Float64Array {
  if (orderedLength('z', z) > MAX_STEPS_LENGTH) {
    const message = `Steps are recorded for at most ${MAX_STEPS_LENGTH} entries of z.`;
    throw new MesocError('bad-length', message, ['z']);
  }
  const entries = finiteDoubles('z', z);
  const normW = namedNorm('w', doubles('w', w));
  if (normW === Infinity) throw new MesocError('overflow', '‖w‖ is too large for a double.', ['w']);
  return Float64Array.from([...entries, normW], (level) => level + 0);
}

function blend(left: number, leftSize: number, right: number, rightSize: number): number {
  const size = leftSize + rightSize;
  const mean = (left * leftSize + right * rightSize) / size;
  if (Number.isFinite(mean)) return mean + 0;
  return Math.max(left, Math.min(right, left * (leftSize / size) + right * (rightSize / size)));
}
