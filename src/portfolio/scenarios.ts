import { norm } from '../cone';
import { requireOptions } from '../numeric/checks';
import { MesocError } from '../numeric/errors';
import { RETURN_RANGE } from './limits';
import type { FlatScenarios } from './market';
import type { Scenarios } from './types';

/** Throws unless the scenarios are a full table of finite numbers under distinct names. */
export function checkScenarios({ assets, returns, probabilities }: Scenarios): void {
  checkAssetNames(assets);
  if (!(returns?.length >= 2)) {
    throw new MesocError('bad-length', 'Risk needs at least two rows of returns.', ['returns']);
  }
  let largestSize = 0;
  for (let j = 0; j < returns.length; j++) {
    const row = returns[j];
    if (row?.length !== assets.length) {
      const message = `Row ${j + 1} of the returns needs ${assets.length} numbers, one for each asset.`;
      throw new MesocError('bad-length', message, ['returns', j]);
    }
    largestSize = Math.max(largestSize, largestIn(row));
    if (!(largestSize <= RETURN_RANGE.most)) throw badReturn(assets, row, j);
  }
  checkLargest(largestSize);
  if (probabilities !== undefined) checkProbabilities(probabilities, returns.length);
}

/** What `checkScenarios` adds to the checks of a table's reader. */
export function checkTable({ assets, returns, probabilities }: FlatScenarios): void {
  checkAssetNames(assets);
  if (!returns.some((value) => Math.abs(value) >= RETURN_RANGE.least))
    checkLargest(largestIn(returns));
  if (probabilities !== undefined)
    checkProbabilities(probabilities, returns.length / assets.length);
}

function checkLargest(size: number): void {
  if (size === 0 || size >= RETURN_RANGE.least) return;
  const message = `Every return is below ${RETURN_RANGE.least} in size, too small to work with.`;
  throw new MesocError('bad-value', message, ['returns']);
}

/** The largest size, or NaN if an entry is no number. */
function largestIn(row: ArrayLike<unknown>): number {
  let most = 0;
  for (let i = 0; i < row.length; i++) {
    const value = row[i];
    if (typeof value !== 'number' || Number.isNaN(value)) return NaN;
    if (Math.abs(value) > most) most = Math.abs(value);
  }
  return most;
}

function badReturn(assets: readonly string[], row: ArrayLike<number>, j: number): MesocError {
  const i = Array.from(row).findIndex((value) => !(largestIn([value]) <= RETURN_RANGE.most));
  const finite = Number.isFinite(row[i]);
  const wanted = finite ? `below ${RETURN_RANGE.most} in size` : 'a finite number';
  const message = `The return of ${assets[i]} in row ${j + 1} must be ${wanted}, not ${String(row[i])}.`;
  return new MesocError(finite ? 'overflow' : 'not-finite', message, ['returns', j, i]);
}

/** As `checkScenarios`, for a caller of the library, who may have passed something else. */
export function requireScenarios(scenarios: Scenarios): void {
  const advice = 'Pass simple returns as `returns`: each price over the one before it, less 1.';
  if (typeof scenarios !== 'object' || scenarios === null || Array.isArray(scenarios)) {
    throw new MesocError('bad-value', 'The scenarios must be an object: { assets, returns }.');
  }
  if ('prices' in scenarios && !(scenarios as Scenarios).returns) {
    throw new MesocError('bad-value', `The models take no prices. ${advice}`, ['prices']);
  }
  requireOptions(scenarios, { assets: undefined, returns: undefined, probabilities: undefined });
  checkScenarios(scenarios);
  if (scenarios.input !== 'returns' && looksLikePrices(scenarios)) {
    const message = `These returns look like prices. ${advice} If they are returns, add input: 'returns'.`;
    throw new MesocError('bad-value', message, ['returns']);
  }
}

/** Prices never fall below zero, and each stays near the one before it. Returns start afresh. */
function looksLikePrices({ assets, returns }: Scenarios): boolean {
  const rows = Array.from(returns);
  if (rows.some((row) => Array.prototype.some.call(row, (value) => value < 0))) return false;
  const priced = assets.filter((_, i) => {
    const column = rows.map((row) => row[i]);
    const mean = column.reduce((a, b) => a + b) / column.length;
    const steps = column.slice(1).map((value, j) => value - column[j]);
    const gentle = steps.filter((step, j) => Math.abs(step) < column[j] / 2).length;
    // Interest rates persist too, but are small.
    const persists = rows.length > 5 && norm(steps) < norm(column.map((value) => value - mean));
    return gentle >= 0.8 * steps.length && mean > (persists ? 0.25 : 0.8);
  });
  return 2 * priced.length >= assets.length;
}

export function checkAssetNames(assets: readonly unknown[]): void {
  if (!Array.isArray(assets) || assets.length === 0) {
    throw new MesocError('bad-length', 'The assets must be a list of one name or more.', [
      'assets',
    ]);
  }
  const seen = new Set<string>();
  assets.forEach((name: unknown, i) => {
    if (typeof name !== 'string' || name.trim() === '') {
      throw new MesocError('bad-value', `Asset ${i + 1} needs a name, as text.`, ['assets', i]);
    }
    if (seen.has(name)) {
      throw new MesocError('bad-value', `The asset "${name}" is named twice.`, ['assets', i]);
    }
    seen.add(name);
  });
}

export function checkProbabilities(f: ArrayLike<number>, T: number): void {
  if (f?.length !== T) {
    const message = `There must be ${T} probabilities, one for each row of returns.`;
    throw new MesocError('bad-length', message, ['probabilities']);
  }
  let total = 0;
  for (let j = 0; j < T; j++) {
    if (!(Number.isFinite(f[j]) && f[j] >= 0 && f[j] <= 1)) {
      const message = `Probability ${j + 1} must be a number from 0 to 1, not ${String(f[j])}.`;
      throw new MesocError('bad-value', message, ['probabilities', j]);
    }
    total += f[j];
  }
  // Room for probabilities that were rounded to six places or so.
  if (Math.abs(total - 1) > 1e-4) {
    const message = `The probabilities add up to ${Number(total.toPrecision(8))}, not 1.`;
    throw new MesocError('bad-value', message, ['probabilities']);
  }
}
