import type { PortfolioFigures, PortfolioSettings } from './types';

/** Adds the yearly figures, if the settings say how long a period is. */
export function withYearly<T extends PortfolioFigures>(
  figures: T,
  { periodsPerYear, riskFreeRate = 0 }: PortfolioSettings,
): T {
  if (periodsPerYear === undefined) return figures;
  const expectedReturn = figures.expectedReturn * periodsPerYear;
  const volatility = figures.volatility * Math.sqrt(periodsPerYear);
  // A volatility that is only rounding would give a ratio in the trillions.
  const isRisky = figures.volatility > 1e-9 * Math.abs(figures.expectedReturn);
  const sharpe = isRisky ? (expectedReturn - riskFreeRate) / volatility : null;
  return { ...figures, yearly: { expectedReturn, volatility, sharpe } };
}
