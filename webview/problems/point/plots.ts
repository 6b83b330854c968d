// The plots of a point, as plain data.
import { type Explanation, norm, type PavaStep, project, type Projection } from '../../../src/cone';
import type { Sketch, Summary } from '../../../src/problems/point/sketch';
import { entryName, formatNumber } from '../../../src/read/digits';
import {
  level,
  type Look,
  LOOKS,
  type PlotSpec,
  pooledBands,
  type Rule,
  type Series,
} from '../../plot/spec';
import type { Companion, Cone, Parts } from './projected';

/** The plots of z and of w. There is none of a w that is empty. */
export type PartPlots = [PlotSpec, PlotSpec | undefined];

/** Past this many entries a dual part would swamp the others, so it starts out hidden. */
const FEW = 20;

const INPUT = { role: 'input', help: 'The point as it was given.', ...LOOKS.input };

/** How each role is drawn beside z, and beside w. */
const ROLES: Record<Companion['role'], { help: string; looks: Look[] }> = {
  answer: { help: 'The nearest point.', looks: [LOOKS.fit, LOOKS.result] },
  'dual part': {
    help: 'The answer minus the input: how far each entry moved.',
    looks: [LOOKS.dual, { ...LOOKS.dual, line: undefined }],
  },
  normal: {
    help: 'The direction at right angles to the hyperplane.',
    looks: [0, 1].map(() => ({ ink: 'third', marker: 'triangle' })),
  },
};

const TITLES: Record<Cone, string> = {
  mesoc: 'Ordered part: x₁ ≥ … ≥ xₚ ≥ ‖u‖',
  dual: 'Summed part: y₁ + … + yⱼ ≥ 0',
  extended: 'First part: every xᵢ ≥ ‖u‖',
};

export function partPlots(
  point: Parts,
  companions: Companion[],
  cone: Cone,
  marked?: Pick<PlotSpec, 'rules' | 'bands'>,
): PartPlots {
  const [ordered, bounded] = (['z', 'w'] as const).map((vector, part): PlotSpec => {
    const beside = companions.map(({ letters, role, [vector]: y }): Series => {
      const { help, looks } = ROLES[role];
      const hidden = role !== 'answer' && point[vector].length > FEW;
      const named = role === 'normal' ? { label: role } : { label: letters[part], role };
      // Outside the MESOC the answer is in no order, so a line through it would mislead.
      const look =
        role === 'answer' && cone === 'extended'
          ? { ...looks[part], line: undefined }
          : looks[part];
      return { ...named, help, hidden, y, ...look };
    });
    return {
      title: part === 0 ? TITLES[cone] : 'Norm part',
      help:
        part === 0
          ? 'z has p entries. Double bars, as in ‖u‖, mean Euclidean length.'
          : 'The cone bounds only the length of this part.',
      x: { label: 'entry' },
      y: {},
      series: [{ label: vector, y: point[vector], ...INPUT }, ...beside],
    };
  });
  return [{ ...ordered, ...marked }, point.w.length > 0 ? bounded : undefined];
}

/** ‖w‖ and ‖u‖, as levels beside z and x. */
export function levelRules({ q, normW, normU }: Summary, digits: number): Rule[] {
  if (q === 0) return [];
  return normU === normW
    ? [level('‖w‖ = ‖u‖', normU, 'result', digits)]
    : [level('‖w‖', normW, 'input', digits), level('‖u‖', normU, 'result', digits)];
}

/** The same plots as of the whole point, from its outlines. */
export function sketchPlots({ summary, outlines }: Sketch, digits: number): PartPlots {
  const { z, w, x, u } = outlines;
  const answer: Companion = { letters: ['x', 'u'], role: 'answer', z: x.y, w: u.y };
  const plots = partPlots({ z: z.y, w: w.y }, [answer], 'mesoc', {
    rules: levelRules(summary, digits),
  });
  return plots.map((plot, part) => {
    const length = part === 0 ? summary.p : summary.q;
    const series = plot?.series.map((one): Series => {
      const outline = outlines[one.label as keyof typeof outlines];
      return { ...one, x: outline.x, reduced: length > outline.x.length };
    });
    return plot && { ...plot, series, x: { ...plot.x, range: [0.5, length + 0.5], whole: true } };
  }) as PartPlots;
}

/** The one positive threshold of ‖w‖, if there is one, and the case that holds up to it. */
export function thresholdOf({ conditions: [first, second] }: Summary): {
  at: number;
  below: 1 | 2;
} {
  return first.left > second.left ? { at: first.left, below: 1 } : { at: second.left, below: 2 };
}

/** ‖u‖ as a function of ‖w‖. It is straight up to the threshold, so samples start there. */
export function normCurve(z: Float64Array, from: number, to: number): Series {
  const x = [0, ...Array.from({ length: 41 }, (_, k) => from + (to - from) * (k / 40))];
  let out: Projection | undefined;
  const y = x.map((normW) => (out = project(z, [normW], { out })).u[0]);
  return { label: '‖u‖', role: 'length', x, y, ink: 'result', line: 'solid' };
}

export function casesPlot(summary: Summary, curve: Series, end: number, digits: number): PlotSpec {
  const { at, below } = thresholdOf(summary);
  const label = `case ${below} ends at ${formatNumber(at, digits)}`;
  return {
    title: 'What is left of w, for this z',
    x: { label: 'input’s length ‖w‖', range: [0, end] },
    y: { label: 'answer’s length ‖u‖' },
    series: [
      curve,
      { label: 'this point', x: [summary.normW], y: [summary.normU], ...LOOKS.input },
    ],
    rules: at > 0 ? [{ axis: 'x', at, label, ink: 'text', dash: 'dashed' }] : [],
    bands: { label: 'case 3', help: 'Where w shrinks.', edges: [at, end] },
  };
}

/** An entry of (z, ‖w‖). */
export const stepName = (index: number, p: number): string =>
  index === p ? '‖w‖' : entryName('z', index);

export function stepPlot(steps: PavaStep[], at: number): PlotSpec {
  const step = steps[at];
  const focused = step.kind !== 'start' && step.start < step.end;
  return {
    title: 'Pooling adjacent violators',
    x: { name: (value) => stepName(value - 1, step.values.length - 1) },
    y: {},
    series: [
      { label: 'input', y: steps[0].values, ...LOOKS.input },
      { label: 'level so far', y: step.values, ...LOOKS.fit },
    ],
    bands: { label: 'this step', edges: focused ? [step.start + 0.5, step.end + 0.5] : [] },
  };
}

export function sectionPlot(
  z: Float64Array,
  { p, normW, normU, projection }: Explanation,
): PlotSpec {
  const [given, last] = [z[p - 1], projection.x[p - 1]];
  const reach = Math.min(1.25 * Math.max(Math.abs(given), last, normW), 1e307) || 1;
  return {
    title: 'A section of the cone',
    x: { label: 'last entry', range: [Math.min(1.2 * given, -reach / 12), reach] },
    y: { label: 'length of the norm part', range: [-reach / 16, reach] },
    series: [
      {
        label: 'xₚ ≥ ‖u‖',
        role: 'cone',
        x: [0, reach],
        y: [0, reach],
        ink: 'result',
        line: 'solid',
        area: true,
      },
      {
        label: 'move',
        key: null,
        x: [given, last],
        y: [normW, normU],
        ink: 'text',
        line: 'dotted',
      },
      { label: 'input', names: ['(zₚ, ‖w‖)'], x: [given], y: [normW], ...LOOKS.input },
      {
        label: 'answer',
        names: ['(xₚ, ‖u‖)'],
        x: [last],
        y: [normU],
        ink: 'result',
        marker: 'square',
      },
    ],
  };
}

/** The constraints of the dual cone, equation (7), beside the slack of their partners in the cone. */
export function partialSumsPlot(
  { p, normU, blocks, projection }: Explanation,
  digits: number,
): PlotSpec {
  const { x, y, v } = projection;
  let [sum, travelled] = [0, 0];
  const sums = y.map((entry) => {
    sum += entry;
    travelled += Math.abs(sum);
    // What is left within rounding of zero would read as a broken constraint.
    return Math.abs(sum) < 1e-15 * travelled ? 0 : sum;
  });
  const gaps = x.map((own, i) => own - (i + 1 < p ? x[i + 1] : normU));
  return {
    title: 'Partial sums of y',
    x: { label: 'entry j' },
    y: {},
    series: [
      { label: 'y₁ + … + yⱼ', role: 'sum', y: sums, ...LOOKS.dual },
      { label: 'xⱼ − xⱼ₊₁', role: 'step', y: gaps, ...LOOKS.result },
    ],
    rules: [level('‖v‖', norm(v), 'dual', digits)],
    bands: pooledBands(blocks, p),
  };
}
