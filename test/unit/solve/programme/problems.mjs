// Seeded programmes of the sorts that trouble a solver.
import { seeded } from '../../../support/random.mjs';

export const sizeOf = (cone) => cone.n ?? cone.p + (cone.q ?? 0);
export const inner = (a, b) => Array.from(a).reduce((sum, entry, j) => sum + entry * b[j], 0);
const filled = (n, entry) => Array.from({ length: n }, (_, j) => entry(j));

/** Draws the parts of a programme around a point `inside` of its cones. */
class Draft {
  constraints = [];

  constructor(random, { whole = false, types, most = 12 } = {}) {
    this.random = random;
    this.number = whole ? () => this.upTo(5) - 2 : random.normal;
    this.gap = whole ? () => this.upTo(2) : () => 0.05 + random();
    types ??= ['mesoc', 'mesoc', 'mesoc', 'dual', 'extended', 'nonnegative', 'free'];
    this.cones = filled(random() < 0.5 ? 1 : 2 + this.upTo(3), () => {
      const type = this.pick(types);
      if (type === 'nonnegative' || type === 'free') return { type, n: 1 + this.upTo(most / 2) };
      return { type, p: 1 + this.upTo(most), q: this.upTo(5) };
    });
    this.inside = this.cones.flatMap((cone) => this.member(cone, cone.type));
    this.n = this.inside.length;
  }

  upTo = (count) => Math.floor(this.random() * count);
  pick = (items) => items[this.upTo(items.length)];
  vector = (density = 1) => filled(this.n, () => (this.random() < density ? this.number() : 0));

  member({ n, p, q }, type) {
    if (type === 'zero') return filled(n, () => 0);
    if (n) return filled(n, type === 'free' ? this.number : this.gap);
    const u = filled(q, this.number);
    const floor = Math.ceil(Math.hypot(...u));
    const steps = filled(p, this.gap);
    if (type === 'extended') return [...steps.map((step) => floor + step), ...u];
    if (type === 'mesoc') {
      return [...steps.map((_, i) => steps.slice(i).reduce((a, b) => a + b, floor)), ...u];
    }
    steps[p - 1] += floor;
    if (type === 'extendedDual') return [...steps, ...u];
    return [...steps.map((sum, i) => sum - (steps[i - 1] ?? 0)), ...u];
  }

  dualMember() {
    const duals = { mesoc: 'dual', dual: 'mesoc', extended: 'extendedDual', free: 'zero' };
    return this.cones.flatMap((cone) => this.member(cone, duals[cone.type] ?? cone.type));
  }

  /** Adds a constraint on the row that `inside` meets. */
  bound(row, form = this.upTo(4)) {
    const value = inner(row, this.inside);
    const [atLeast, atMost] = [value - this.gap(), value + this.gap()];
    const bounds = [{ equals: value }, { atLeast }, { atMost }, { atLeast, atMost }][form];
    this.constraints.push({ row, ...bounds });
    return this;
  }

  rows(count = 1 + this.upTo(8), form = undefined) {
    const density = this.pick([1, 1, 0.3]);
    for (let i = 0; i < count; i++) this.bound(this.vector(density), form);
    return this;
  }

  /** Makes the feasible set bounded. */
  capped() {
    this.bound(this.dualMember(), 2);
    const free = this.cones.flatMap((cone) => filled(sizeOf(cone), () => cone.type === 'free'));
    free.forEach((is, j) => is && this.bound(this.unit(j), 3));
    return this;
  }

  unit = (j) => filled(this.n, (k) => Number(k === j));

  /** Multiplies each row and its bounds by a factor between 1e-6 and 1e6. */
  scaled() {
    this.constraints = this.constraints.map(({ row, ...bounds }) => {
      const factor = 10 ** (12 * this.random() - 6);
      const scaled = Object.entries(bounds).map(([key, bound]) => [key, bound * factor]);
      return { row: row.map((entry) => entry * factor), ...Object.fromEntries(scaled) };
    });
    return this;
  }

  /** Adds copies and combinations of the rows. */
  dependent() {
    for (let k = 1 + this.upTo(4); k > 0; k--) {
      const [a, b] = [this.pick(this.constraints), this.pick(this.constraints)];
      const factor = this.number();
      if (this.random() < 0.4) this.constraints.push(a);
      else this.bound(a.row.map((entry, j) => entry + factor * b.row[j]));
    }
    return this;
  }

  /** Adds a row that contradicts some others by `margin`, with or without the help of the cones. */
  contradicted(margin) {
    const row = this.random() < 0.5 ? this.dualMember() : filled(this.n, () => 0);
    let least = 0;
    for (let k = 1 + this.upTo(3); k > 0; k--) {
      const other = this.pick(this.constraints);
      const lower = other.equals ?? other.atLeast;
      const weight = (lower === undefined ? -1 : 1) * (0.5 + this.random());
      other.row.forEach((entry, j) => (row[j] += weight * entry));
      least += weight * (lower ?? other.atMost);
    }
    this.constraints.push({ row, atMost: least - margin * (1 + Math.abs(least)) });
    return this;
  }

  done(goal = this.pick(['cost', 'cost', 'nearest', 'both'])) {
    const { cones, constraints } = this;
    return {
      cones,
      constraints,
      ...(goal !== 'nearest' && { cost: this.vector() }),
      ...(goal !== 'cost' && { nearest: this.vector().map((entry) => 3 * entry) }),
    };
  }
}

/** Each sort takes a source of random numbers and gives a programme. */
const SORTS = {
  ordinary: (random) => new Draft(random).rows().capped().done(),
  larger: (random) => new Draft(random, { most: 80 }).rows(30).capped().done(),
  uncapped: (random) => new Draft(random).rows().done('cost'),
  'scaled rows': (random) => new Draft(random).rows().capped().scaled().done(),
  'dependent rows': (random) => new Draft(random).rows().capped().dependent().scaled().done(),
  ties: (random) => new Draft(random, { whole: true }).rows().capped().dependent().done(),
  'many rows': (random) => new Draft(random, { most: 5 }).rows(40, 2).capped().done(),
  infeasible: (random) => new Draft(random).rows().contradicted(0.1).scaled().done(),
  'barely infeasible': (random) => new Draft(random).rows().capped().contradicted(1e-4).done(),

  /** Rows pin the point to a flat face of the cones, or two inequalities make an equality. */
  'no interior'(random) {
    const draft = new Draft(random, { types: ['mesoc'] });
    const [{ p, q }] = draft.cones;
    const i = draft.upTo(p);
    const row = draft.unit(i);
    if (i < p - 1 && random() < 0.6) {
      draft.inside[i] = draft.inside[i + 1];
      row[i + 1] = -1;
    } else draft.inside.fill(0, i, p + q);
    draft.constraints.push({ row, [draft.pick(['equals', 'atMost'])]: 0 });
    const other = draft.vector();
    const value = inner(other, draft.inside);
    draft.constraints.push({ row: other, atLeast: value }, { row: other, atMost: value });
    return draft.rows(draft.upTo(5)).capped().scaled().done();
  },

  /** A row touches the round part of a cone along one ray, so that no multipliers exist. */
  tangent(random) {
    const draft = new Draft(random, { types: ['mesoc'] });
    const [{ p, q }] = draft.cones;
    const u = draft.inside.slice(p, p + q);
    const row = draft.unit(p - 1);
    u.forEach((entry, j) => (row[p + j] = -entry / Math.hypot(...u)));
    draft.inside[p - 1] = Math.hypot(...u);
    draft.constraints.push({ row, equals: 0 });
    return draft.rows(draft.upTo(4)).capped().done();
  },

  'only the origin'(random) {
    const draft = new Draft(random, { types: ['mesoc', 'dual', 'extended', 'nonnegative'] });
    draft.inside.fill(0);
    return draft.bound(draft.dualMember(), 0).rows(draft.upTo(4)).scaled().done();
  },

  /** The cost is a sum of rows, so whole faces are optimal, and the objective is zero. */
  'flat cost'(random) {
    const draft = new Draft(random, { whole: random() < 0.5 }).rows(3, 0);
    const [a, b] = draft.constraints;
    const cost = a.row.map((entry, j) => entry * b.equals - b.row[j] * a.equals);
    return { ...draft.rows(draft.upTo(4)).done('cost'), cost };
  },

  /** Powers of the index, up to the seventh, are nearly dependent. */
  moments(random) {
    const draft = new Draft(random, { most: 60 });
    for (let k = 2 + draft.upTo(6); k >= 0; k--) draft.bound(filled(draft.n, (j) => j ** k));
    return draft.capped().done();
  },

  /** The nearest point lies up to a million times further out than the feasible set. */
  'far target'(random) {
    const programme = new Draft(random).rows().capped().done('nearest');
    const factor = 10 ** (6 * random());
    return { ...programme, nearest: programme.nearest.map((entry) => entry * factor) };
  },

  /** Each cone, and each entry of the plain ones, has a unit of its own. */
  'mixed units'(random) {
    const { cones, cost, constraints } = new Draft(random).rows().capped().done('cost');
    const unit = () => 10 ** (8 * random() - 4);
    const units = cones.flatMap((cone) =>
      cone.n ? filled(cone.n, unit) : new Array(sizeOf(cone)).fill(unit()),
    );
    const convert = (row) => row.map((entry, j) => entry * units[j]);
    const converted = constraints.map((each) => ({ ...each, row: convert(each.row) }));
    return { cones, cost: convert(cost), constraints: converted };
  },
};

export const sorts = Object.keys(SORTS);
export const programmeOf = (sort, seed) => SORTS[sort](seeded(1e6 * sorts.indexOf(sort) + seed));
