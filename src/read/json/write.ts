import { MesocError } from '../../numeric/errors';

const isScalar = (value: unknown): boolean => value === null || typeof value !== 'object';

function write(value: unknown, name: string, indent: string | undefined): string {
  if (typeof value === 'number') {
    // JSON.stringify would write null, and a reader would take that for an answer.
    if (Number.isFinite(value)) return String(value);
    throw new MesocError('overflow', `The result's ${name} is beyond the range of a double.`);
  }
  if (isScalar(value)) return JSON.stringify(value ?? null);

  const inner = indent === undefined ? undefined : `${indent}  `;
  const wrap = (open: string, parts: string[], close: string): string =>
    inner === undefined || parts.length === 0
      ? open + parts.join(',') + close
      : `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}`;

  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    const items = value as ArrayLike<unknown>;
    const parts = new Array<string>(items.length);
    let flat = true;
    for (let i = 0; i < items.length; i++) {
      parts[i] = write(items[i], name, inner);
      flat &&= isScalar(items[i]);
    }
    return flat && inner ? `[${parts.join(', ')}]` : wrap('[', parts, ']');
  }
  const members =
    value instanceof Map ? (value as Map<string, unknown>) : Object.entries(value as object);
  const parts: string[] = [];
  for (const [key, member] of members) {
    if (member === undefined) continue;
    parts.push(`${JSON.stringify(key)}:${inner ? ' ' : ''}${write(member, key, inner)}`);
  }
  return wrap('{', parts, '}');
}

/**
 * JSON in shortest round-trip digits, without −0. Typed arrays are arrays, and a Map is an object
 * that keeps its order. `pretty` gives each member a line, and each vector just one.
 */
export const toJson = (value: unknown, pretty = false): string =>
  write(value, 'value', pretty ? '' : undefined);
