import { MesocError } from '../cone';
import { RETURN_RANGE } from './limits';
import type { Scenarios } from './types';

/** Throws unless the scenarios are a full table of finite numbers under distinct names. */
export function checkScenarios({ assets, returns, probabilities }: Scenarios): void {
  checkAssetNames(assets);
  if (!(returns?.length >= 2)) {
    throw new MesocError('bad-length', 'Risk needs at least two rows of returns.', ['returns']);
  }
  let largest = 0;
  for (let j = 0; j < returns.length; j++) {
    const row = returns[j];
    if (row?.length !== assets.length) {
      const message = `Row ${j + 1} of the returns needs ${assets.length} numbers, one for each asset.`;
      throw new MesocError('bad-length', message, ['returns', j]);
    }
    for (let i = 0; i < row.length; i++) {
      const size = typeof row[i] === 'number' ? Math.abs(row[i]) : NaN;
      if (size <= largest) continue;
      if (!(size <= RETURN_RANGE.most)) {
        const wanted = size < Infinity ? `below ${RETURN_RANGE.most} in size` : 'a finite number';
        const message = `The return of ${assets[i]} in row ${j + 1} must be ${wanted}, not ${String(row[i])}.`;
        throw new MesocError(size < Infinity ? 'overflow' : 'not-finite', message, [
          'returns',
          j,
          i,
        ]);
      }
      largest = size;
    }
  }
  if (largest > 0 && largest < RETURN_RANGE.least) {
    const message = `Every return is below ${RETURN_RANGE.least} in size, too small to work with.`;
    throw new MesocError('bad-value', message, ['returns']);
  }
  if (probabilities !== undefined) checkProbabilities(probabilities, returns.length);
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
