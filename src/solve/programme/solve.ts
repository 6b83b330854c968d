import { overflow } from '../../numeric/checks';
import { MesocError } from '../../numeric/errors';
import { largest } from '../../numeric/float';
import { dot } from '../../numeric/norm';
import { refuseOptions } from '../keys';
import { type Convergence, Monitor, type SolverOptions } from '../progress';
import { exponentOf, timesTwoTo, eachTimesTwoTo } from '../scale';
import { checkProgramme, type Constraint, constraintName, listed, type Programme } from './check';
import { conflictOf, narrowedProof } from './conflict';
import type { Candidate, Endless } from './descent';
import { descendWithLeeway } from './leeway';
import {
  type Constraints,
  constraintsOf,
  type Model,
  scaledModel,
  type Units,
  valuesAt,
} from './model';
import { dwarfedRow, errorOf, infeasibility, objectiveAt, type Residuals } from './proofs';

export interface ProgrammeResult extends Convergence {
  status: 'solved' | 'infeasible' | 'unbounded' | 'limit';
  /** Why the status is not 'solved'. */
  reason?: string;
  /** It lies in the cones: the best one seen at a limit, and a feasible one if unbounded. */
  point: Float64Array | null;
  objective: number | null;
  /** ⟨row, point⟩ for each constraint. */
  values: Float64Array | null;
  /** The rate at which the objective changes with each constraint's bound. */
  multipliers: Float64Array | null;
  /** If infeasible, a weight for each constraint. If unbounded, a direction for the point. */
  ray?: Float64Array;
  residuals: Partial<Residuals>;
  /** What to know before relying on the answer. */
  notes?: string[];
}

type Answer = Omit<ProgrammeResult, keyof Convergence>;

interface Setting {
  constraints: readonly Constraint[];
  given: Constraints;
  model: Model;
  units: Units;
  monitor: Monitor;
}

const NOTHING = { point: null, objective: null, values: null, multipliers: null, residuals: {} };
const UNBOUNDED =
  'The cost has no least value. The point is feasible, and stays so along the ray, where the cost falls for ever.';
const UNPROVED =
  'No answer could be proved in double precision. The constraints may only just touch the cones, be nearly dependent, or mix very different units.';
const EASED =
  'The constraints nearly conflict, or are nearly dependent. This answer meets them to the tolerance, but an exact one may differ or not exist.';
/** A reason names at most this many constraints. */
const NAMED = 8;

/** Minimises a linear cost, a distance or both over a product of cones, under linear constraints. */
export function solve(programme: Programme, options: SolverOptions = {}): ProgrammeResult {
  checkProgramme(programme);
  const constraints = programme.constraints ?? [];
  const given = constraintsOf(constraints);
  const maxIterations = 2000 + 20 * given.rows.length;
  const monitor = new Monitor(options, { tolerance: 1e-6, maxIterations });
  refuseOptions(options, 'cost nearest constraint cone', 'Put it in the programme.');
  refuseOptions(options, 'maximise maximize', 'To maximise, negate the cost.');
  const { model, units } = scaledModel(programme, given);
  const found = descendWithLeeway(model, monitor);
  const setting = { constraints, given, model, units, monitor };
  const answer =
    found.outcome === 'infeasible'
      ? infeasible(narrowedProof(model, found.ray, monitor), setting)
      : found.outcome === 'endless'
        ? unbounded(found, setting)
        : solved(found, setting);
  return { ...answer, ...monitor.summary() };
}

function solved(found: Candidate, setting: Setting): Answer {
  const { model, units } = setting;
  const { point, values, feasibility } = restored(found.point, setting);
  const residuals = { feasibility, gap: found.residuals.gap };
  const objective = timesTwoTo(objectiveAt(model, found.point), units.objective);
  if (!Number.isFinite(objective)) {
    throw new MesocError('overflow', 'The objective is too large for a double.', ['objective']);
  }
  const rates = found.multipliers.map((rate, i) =>
    timesTwoTo(rate, units.objective - units.rows[i]),
  );
  return {
    ...(shortfall(point, values, residuals, setting) ?? { status: 'solved' }),
    point,
    objective,
    values,
    multipliers: finite('multipliers', rates),
    residuals,
    ...(found.eased && { notes: [EASED] }),
  };
}

function unbounded(found: Endless, setting: Setting): Answer {
  const { point, values, feasibility } = restored(found.point, setting);
  const answer = { ...NOTHING, point, values, residuals: { feasibility } };
  const limit = shortfall(point, values, { feasibility, gap: 0 }, setting);
  if (limit) return { ...limit, ...answer };
  const direction = withColumns(setting.units, found.ray);
  const ray = eachTimesTwoTo(direction, -exponentOf(largest(direction)));
  return { status: 'unbounded', reason: UNBOUNDED, ...answer, ray };
}

function infeasible(weights: Float64Array, { constraints, units }: Setting): Answer {
  const conflict = conflictOf(weights);
  const top = Math.max(...conflict.map((i) => exponentOf(Math.abs(weights[i])) - units.rows[i]));
  const names = conflict.slice(0, NAMED).map((i) => constraintName(constraints[i], i));
  if (conflict.length > NAMED) names.push(`${conflict.length - NAMED} more`);
  return {
    status: 'infeasible',
    reason: `No point of the cones meets ${listed(names)}${conflict.length > 1 ? ' together' : ''}.`,
    ...NOTHING,
    ray: weights.map((weight, i) => timesTwoTo(weight, -units.rows[i] - top)),
  };
}

/** Why a point is not good enough, unless it is. */
function shortfall(
  point: Float64Array,
  values: Float64Array,
  residuals: Residuals,
  { constraints, given, monitor }: Setting,
): { status: 'limit'; reason: string } | undefined {
  if (!(errorOf(residuals) <= monitor.tolerance)) {
    return { status: 'limit', reason: monitor.exhausted ? monitor.limitReason : UNPROVED };
  }
  const i = dwarfedRow(given, point, values, monitor.tolerance);
  if (i < 0) return undefined;
  const reason = `The point misses ${constraintName(constraints[i], i)}, whose bound is too small beside the largest variables for double precision. Choose units that bring them closer.`;
  return { status: 'limit', reason };
}

/** A model's point in the programme's units. It must be feasible by the lengths of both. */
function restored(
  scaled: Float64Array,
  { given, model, units }: Setting,
): { point: Float64Array; values: Float64Array; feasibility: number } {
  const point = finite('point', eachTimesTwoTo(withColumns(units, scaled), units.point));
  const values = valuesAt(given, point).map((value, i) =>
    Number.isFinite(value) ? value : dot(given.rows[i], point),
  );
  const feasibility = Math.max(
    infeasibility(given, point, finite('values', values)),
    units.columns ? infeasibility(model, scaled) : 0,
  );
  return { point, values, feasibility };
}

const withColumns = ({ columns }: Units, point: Float64Array): Float64Array =>
  columns ? point.map((entry, j) => entry * columns[j]) : point;

function finite(name: string, vector: Float64Array): Float64Array {
  for (let i = 0; i < vector.length; i++) if (!Number.isFinite(vector[i])) throw overflow(name, i);
  return vector;
}
