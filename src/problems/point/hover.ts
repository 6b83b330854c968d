import { coneViolation, explain, monotoneViolation, norm } from '../../cone';
import { count, entryName, formatNumber, formatApart, formatVector } from '../../read/digits';
import type { Hover, Input } from '../kind';
import { titled } from '../markdown';
import type { Vectors } from './change';
import { pointSource, readPoint } from './read';
import { projectionSentence } from './wording';

/** Inside the cone, or the first constraint that fails, with its numbers. */
export function membership({ z, w }: Vectors, digits: number): string {
  const violation = coneViolation(z, w);
  if (!violation) return 'inside the cone';
  const [left, right] = formatApart(violation.left, violation.right, digits);
  const { index } = violation;
  const other = index + 1 < z.length ? `${entryName('z', index + 1)} = ` : w.length ? '‖w‖ = ' : '';
  return `outside the cone: ${entryName('z', index)} = ${left} < ${other}${right}`;
}

export function pointHeading(point: Vectors & { name?: string }, digits: number): string {
  const size = `p = ${count(point.z.length)}, q = ${count(point.w.length)}`;
  return `${titled(point.name, 'Point')} · ${size} · ${membership(point, digits)}`;
}

function vectorHover(values: Float64Array, digits: number): Hover {
  const rise = monotoneViolation(values);
  let order = 'monotone (non-increasing)';
  if (rise && monotoneViolation(values.toReversed())) {
    order = `not monotone: it first rises at entry ${count(rise.index + 2)}`;
  } else if (rise) {
    order = 'monotone, but non-decreasing';
  }
  const facts = `length ${count(values.length)} · norm ${formatNumber(norm(values), digits)} · ${order}`;
  return {
    paragraphs: [`**Vector** · ${facts}`],
    links: [{ label: 'Project onto the cone…', action: 'inspect' }],
  };
}

/** More than the usual few entries, where they are short enough. */
function onOneLine(values: Float64Array, digits: number): string {
  const longer = formatVector(values, digits, 16);
  return longer.length <= 64 ? longer : formatVector(values, digits);
}

export function pointHover(input: Input, digits: number): Hover {
  const source = pointSource(input);
  if ('flat' in source && !source.stated)
    return vectorHover(source.flat.values('the array'), digits);
  const point = readPoint(input);
  const explanation = explain(point.z, point.w);
  const { lambda, distance, normW, projection } = explanation;
  const figures = [`distance ${formatNumber(distance, digits)}`];
  if (lambda !== null) figures.unshift(`λ = ${formatNumber(lambda, digits)}`);
  if (normW === 0)
    figures.push(
      `${point.w.length > 0 ? 'w is zero' : 'there is no w'}, so Cases 1 and 2 both hold`,
    );
  const vectors = `x = ${onOneLine(projection.x, digits)}\nu = ${onOneLine(projection.u, digits)}`;
  const links: Hover['links'] = [{ label: 'Inspect', action: 'inspect' }];
  if (distance > 0) links.push({ label: 'Replace with projection', action: 'replace' });
  return {
    paragraphs: [
      // On one line, a long sentence would stretch the hover over the panel beside the text.
      projectionSentence(explanation)
        .replace(/^Case \d/, '**$&**')
        .replace(/^(.{70,},) (?=and)/, '$1  \n'),
      `\`\`\`text\n${vectors}\n\`\`\``,
      `${figures.join(' · ')}  \n${pointHeading(point, digits)}`,
    ],
    links,
  };
}
