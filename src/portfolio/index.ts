export {
  type ConicPortfolio,
  type ConicPortfolioProblem,
  solveConicPortfolio,
} from './closed-form';
export { type Frontier, type FrontierOptions, type Frontiers, frontiers } from './frontiers';
export { setHighsBinary } from './highs';
export * from './limits';
export {
  type ComparisonOptions,
  comparePortfolios,
  optimisePortfolio,
  type PortfolioComparison,
} from './optimise';
export { checkAssetNames, checkProbabilities, checkScenarios } from './scenarios';
export { checkPortfolioSettings, DEFAULT_RISK_AVERSION, MODEL_NAMES } from './settings';
export * from './types';
export { type Track, type WalkForward, walkForward, type WalkForwardOptions } from './walk-forward';
