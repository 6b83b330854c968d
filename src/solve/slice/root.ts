import { norm } from '../../numeric/norm';
import type { Monitor } from '../progress';
import { gapAt, type Slice } from './problem';

/** P(point + μ·normal), which is the answer for the offset that lies `gap` above the given one. */
interface Trial {
  mu: number;
  image: Float64Array;
  gap: number;
}

export interface Root {
  point: Float64Array;
  mu: number;
  outcome: 'found' | 'exhausted' | 'out-of-range';
}

/** Beyond this, point + μ·normal could overflow. */
const MAX_MU = 1e290;

/** Where g is flat to rounding any larger μ is a root too, but a less accurate one. */
const MAX_GROWTH = 32;

/** Finds the root of the non-decreasing g(μ) = ⟨normal, P(point + μ·normal)⟩ − offset. */
export function findRoot(slice: Slice, monitor: Monitor): Root {
  const { cone, point, normal } = slice;
  const moved = new Float64Array(point.length);
  const normalLength = norm(normal);
  const pointLength = norm(point);
  const search = new Search(Math.max(pointLength / normalLength, Math.abs(slice.offset)));
  for (let mu = 0; ;) {
    for (let i = 0; i < point.length; i++) moved[i] = point[i] + mu * normal[i];
    const image = cone.project(moved, new Float64Array(point.length));
    const { gap, terms } = gapAt(slice, image);
    const size = Math.max(pointLength, norm(image), Math.abs(slice.offset) / normalLength);
    monitor.record(gap === 0 ? 0 : Math.abs(gap) / normalLength / size);
    if (Math.abs(gap) <= Number.EPSILON * terms) return { point: image, mu, outcome: 'found' };

    const jacobian = cone.derivative(moved, image);
    const reduced = new Float64Array(jacobian.length);
    jacobian.reduce(normal, reduced);
    // The slope of g is speed², and the image moves no faster than speed.
    const speed = norm(reduced);
    const step = -gap / speed ** 2;
    // Where g is nearly flat a small gap hides a long way to go, so the step must be small too.
    const close = Math.abs(step) * speed <= monitor.tolerance * size;
    if (close && Math.abs(gap) <= monitor.tolerance * terms) {
      return { point: image, mu, outcome: 'found' };
    }

    const next = search.next({ mu, image, gap }, step);
    if (next === undefined) return { point: search.blend(), mu, outcome: 'found' };
    if (monitor.exhausted) return { point: image, mu, outcome: 'exhausted' };
    if (Math.abs(mu) === MAX_MU) return { point: image, mu, outcome: 'out-of-range' };
    mu = next;
  }
}

/** Newton's method, kept inside a bracket of the root once there is one. */
class Search {
  private below?: Trial;
  private above?: Trial;
  private stretch = 1;
  private lastGap = Infinity;
  private lastMoves = [Infinity, Infinity];

  /** `unit` is a μ that moves the point by about its own length. */
  constructor(private readonly unit: number) {}

  /** The next μ to try, or undefined once the bracket is as tight as rounding allows. */
  next(trial: Trial, newtonStep: number): number | undefined {
    const { mu, gap } = trial;
    if (gap < 0) this.below = trial;
    else this.above = trial;
    const slow = Math.abs(gap) > this.lastGap / 4;
    this.lastGap = Math.abs(gap);
    const grain = 2 * Number.EPSILON * Math.abs(mu) + Number.MIN_VALUE;
    const direction = -Math.sign(gap);
    const length = Math.max(Math.abs(newtonStep), grain);

    if (!this.below || !this.above) {
      // Near a face g creeps towards its root like 1/μ², and Newton's steps fall far short.
      this.stretch = slow ? 2 * this.stretch : 1;
      const reach = MAX_GROWTH * Math.max(this.unit, Math.abs(mu));
      const move = Math.min(length * Math.max(1, this.stretch / 2), reach);
      return direction * Math.min(Math.abs(mu) + move, MAX_MU);
    }

    const [low, high] = [this.below.mu, this.above.mu];
    if (high - low <= 2 * grain) return undefined;
    let next = mu + direction * length;
    if (!(next > low && next < high && length <= this.lastMoves[0] / 2)) {
      next = this.middle(low, high);
    }
    this.lastMoves = [this.lastMoves[1], Math.abs(next - mu)];
    return next;
  }

  /** The point between the two ends of the bracket that lies on the hyperplane. */
  blend(): Float64Array {
    const [below, above] = [this.below!, this.above!];
    const span = above.gap - below.gap;
    const [ofBelow, ofAbove] = [above.gap / span, -below.gap / span];
    return below.image.map((entry, i) => ofBelow * entry + ofAbove * above.image[i]);
  }

  /** Halves a bracket that spans orders of magnitude by its exponents. Both ends have one sign. */
  private middle(low: number, high: number): number {
    const near = Math.max(Math.min(Math.abs(low), Math.abs(high)), this.unit);
    const far = Math.max(Math.abs(low), Math.abs(high));
    if (far < 16 * near) return low + (high - low) / 2;
    return Math.sign(low + high) * Math.sqrt(near) * Math.sqrt(far);
  }
}
