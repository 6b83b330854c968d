import { exactResidual, oracle } from './oracle.mjs';

/** What the oracle says of a result of `fit`. The last three entries are faults. */
export function judge(problem, { status, x, u, intercept = 0, residualNorm, excess, notes }) {
  const { least } = oracle(problem);
  const found = exactResidual(problem, [...x, ...u, intercept]);
  const ofZero = exactResidual(problem, []);
  // A cut in rank is declared, and leaves out the fits that rest on the last digit of the data.
  const cut = notes.some((note) => note.includes('rank was cut'));
  const above = found > least * (1 + 1e-6) + 1e-9 * ofZero;
  return {
    limit: status === 'limit',
    cut,
    cutAbove: status === 'solved' && above && cut,
    solvedAbove: status === 'solved' && above && !cut,
    falseBound: residualNorm - excess > least * (1 + 1e-9) + 1e-13 * ofZero && !cut,
    worseThanZero: found > ofZero * (1 + 1e-14),
  };
}
