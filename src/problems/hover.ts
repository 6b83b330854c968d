import { coneViolation, explain, MesocError, monotoneViolation, norm } from '../cone';
import { count, counted, entryName, shown, shownApart, shownVector } from '../read/digits';
import { InputError, placeOf } from '../read/input-error';
import { vectorOf } from '../read/json/fields';
import type { Tree } from '../read/json/tree';
import type { Point } from './point/read';
import { type Problem, readProblem, type Single } from './problem';
import { caseWords } from './point/wording';

export interface Hover {
  /** Paragraphs of Markdown. */
  paragraphs: string[];
  links: { label: string; action: 'inspect' | 'replace' }[];
}

/** Text from a file as Markdown that shows just that text. Entities, as `\` cannot stop autolinks. */
export const literal = (text: string): string =>
  text.replace(/\s+/g, ' ').replace(/[!-/:-@[-`{-~]/g, (mark) => `&#${mark.charCodeAt(0)};`);

const titled = (name: string | undefined, kind: string): string =>
  name ? `${kind} “${literal(name.length > 60 ? `${name.slice(0, 60)}…` : name)}”` : kind;

/** Inside the cone, or the first constraint that fails, with its numbers. */
export function membership({ z, w }: Point, digits: number): string {
  const violation = coneViolation(z, w);
  if (!violation) return 'inside the cone';
  const [left, right] = shownApart(violation.left, violation.right, digits);
  const { index } = violation;
  const other = index + 1 < z.length ? `${entryName('z', index + 1)} = ` : w.length ? '‖w‖ = ' : '';
  return `outside the cone: ${entryName('z', index)} = ${left} < ${other}${right}`;
}

function pointHover(point: Point, digits: number): Hover {
  const { z, w } = point;
  const size = `p = ${count(z.length)}, q = ${count(w.length)}`;
  const heading = `${titled(point.name, 'Point')} · ${size} · ${membership(point, digits)}`;
  if (point.hyperplane) {
    const offset = shown(point.hyperplane.offset, digits);
    return {
      paragraphs: [
        '**Cone ∩ hyperplane** · the nearest point with ⟨normal, ·⟩ = ' + offset,
        heading,
      ],
      links: [{ label: 'Solve', action: 'inspect' }],
    };
  }
  const explanation = explain(z, w);
  const { lambda, distance, projection } = explanation;
  const { title, meaning } = caseWords(explanation);
  const figures = [`distance ${shown(distance, digits)}`];
  if (lambda !== null) figures.unshift(`λ = ${shown(lambda, digits)}`);
  const vectors = `x = ${shownVector(projection.x, digits)}\nu = ${shownVector(projection.u, digits)}`;
  const links: Hover['links'] = [{ label: 'Inspect', action: 'inspect' }];
  if (distance > 0) links.push({ label: 'Replace with projection', action: 'replace' });
  return {
    paragraphs: [
      `**Case ${explanation.case}: ${title}** · ${figures.join(' · ')}`,
      `${heading}  \n${meaning}`,
      `\`\`\`text\n${vectors}\n\`\`\``,
    ],
    links,
  };
}

function vectorHover(values: Float64Array, digits: number): Hover {
  const rise = monotoneViolation(values);
  let order = 'monotone (non-increasing)';
  if (rise && monotoneViolation(values.toReversed())) {
    order = `not monotone: it first rises at entry ${count(rise.index + 2)}`;
  } else if (rise) {
    order = 'monotone, but non-decreasing';
  }
  const facts = `length ${count(values.length)} · norm ${shown(norm(values), digits)} · ${order}`;
  return {
    paragraphs: [`**Vector** · ${facts}`],
    links: [{ label: 'Project onto the cone…', action: 'inspect' }],
  };
}

/** Problems that take a solver are only described: a hover must never start one. */
function problemHover(problem: Problem, digits: number): Hover {
  if (problem.kind === 'point') return pointHover(problem, digits);
  if (problem.kind === 'portfolio') {
    return {
      paragraphs: [`**${titled(problem.name, 'Portfolio')}** · ${problem.summary}`],
      links: [{ label: 'Optimise', action: 'inspect' }],
    };
  }
  const { A, p, name } = problem;
  const size = `${counted(A.length, 'row')} · p = ${count(p)}, q = ${count(A[0].length - p)}`;
  return {
    paragraphs: [`**${titled(name, 'Least squares over the cone')}** · ${size}`],
    links: [{ label: 'Fit', action: 'inspect' }],
  };
}

export function hoverOf(tree: Tree, target: Single, digits: number): Hover {
  try {
    return target.shape === 'vector'
      ? vectorHover(vectorOf(tree, target.node, 'the array'), digits)
      : problemHover(readProblem(tree, target), digits);
  } catch (error) {
    if (!(error instanceof InputError || error instanceof MesocError)) throw error;
    const { line, column } = placeOf(
      tree.text,
      (error instanceof InputError ? error.span : target.node).start,
    );
    const place = `line ${line}, column ${column}`;
    return { paragraphs: [`**Cannot project** · ${place}: ${literal(error.message)}`], links: [] };
  }
}
