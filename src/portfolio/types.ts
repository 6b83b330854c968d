/** The scenarios Rʲ of Section 6, one row each, with one column for each asset. */
export interface Scenarios {
  assets: readonly string[];
  /** Simple returns as fractions: 0.01 is 1%. */
  returns: ArrayLike<ArrayLike<number>>;
  /** f, one for each row. Uniform by default. */
  probabilities?: ArrayLike<number>;
  /** Vouches for returns that look like prices, which are otherwise refused. */
  input?: 'returns';
}

export const PORTFOLIO_MODELS = ['mesoc', 'mad', 'mv'] as const;
export type PortfolioModel = (typeof PORTFOLIO_MODELS)[number];

/** The models, and equal weights as their benchmark. */
export const STRATEGIES = [...PORTFOLIO_MODELS, 'equal'] as const;
export type Strategy = (typeof STRATEGIES)[number];

/** One weight for every asset, or weights for some of them by name. 0.1 is 10%. */
export type WeightBound = number | Record<string, number>;

/** At most one of `minReturn`, `maxVariance` and `minRisk` may be given. */
export interface PortfolioSettings {
  /** `mesoc` by default. */
  model?: PortfolioModel;
  /** c₀ of the MESOC and MAD models; 1 by default. */
  riskAversion?: number;
  /** α of the mean-variance model; the return of equal weights by default. */
  minReturn?: number;
  /** β of the mean-variance model. */
  maxVariance?: number;
  /** Minimise the model's own measure of risk, whatever the return. */
  minRisk?: boolean;
  longOnly?: boolean;
  minWeight?: WeightBound;
  maxWeight?: WeightBound;
  /** Pins j* of the MESOC model; counts from 1. */
  scenario?: number;
  /** Rows in a year. Without it there are no yearly figures. */
  periodsPerYear?: number;
  /** A year's riskless return, for the Sharpe ratio; 0 by default. */
  riskFreeRate?: number;
}

/** With P periods in a year. */
export interface YearlyFigures {
  /** P times the mean return, without compounding. */
  expectedReturn: number;
  /** √P times the volatility. */
  volatility: number;
  /** The return above the risk-free rate, over the volatility. Null without risk. */
  sharpe: number | null;
}

/** Per period, but for `yearly`. */
export interface PortfolioFigures {
  /** rᵀw. */
  expectedReturn: number;
  /** √(wᵀΣw). */
  volatility: number;
  /** Σ f_j |U_jᵀw|. */
  mad: number;
  yearly?: YearlyFigures;
}

export interface Portfolio extends PortfolioFigures {
  weights: Float64Array;
}

/** Relative, and zero for an exact optimum. */
export interface PortfolioResiduals {
  /** How far the weights are from adding up to 1 and from meeting a target. */
  feasibility: number;
  /** How far they are from the model's optimality conditions. */
  optimality: number;
}

/** What only the MESOC model reports. All but `scenario` need an optimum. */
export interface MesocDetails {
  /** j*, from 1. */
  scenario: number;
  /** Whether j* = argmin |U_jᵀw| holds at these weights. */
  selfConsistent: boolean;
  /** With `u`, the point (y_T, …, y_1, u) of the cone L_{T,n}. */
  y: Float64Array;
  u: Float64Array;
  /** |U_jᵀw| for every scenario. */
  deviations: Float64Array;
  /** The common value ‖U_j*‖‖w‖ of the y_j. */
  bound: number;
  /** How many deviations exceed it. */
  exceeding: number;
}

interface ResultBase extends Partial<MesocDetails> {
  model: PortfolioModel;
  /** Candidates for j*, simplex iterations, or corners of the mean-variance frontier. */
  iterations: number;
  /** MAD and mean-variance: the assets that others replicate, exactly or nearly, if there are any. */
  copies?: string[];
  /** What a reader of the weights should know, in sentences. */
  notes: string[];
}

export interface SolvedPortfolio extends ResultBase, Portfolio {
  status: 'solved';
  reason?: undefined;
  objective: number;
  /** Σ|w_i|, which is 1 without shorts. */
  grossExposure: number;
  residuals: PortfolioResiduals;
}

export interface UnsolvedPortfolio extends ResultBase {
  status: 'infeasible' | 'unbounded' | 'limit';
  /** The cause, and what to change. */
  reason: string;
  /** Where unbounded for want of risk aversion: every value above this one has an optimum. */
  leastRiskAversion?: number;
  /** Where infeasible: the setting at fault, with the nearest value that is feasible. */
  nearest?: Pick<PortfolioSettings, 'minWeight' | 'maxWeight' | 'minReturn' | 'maxVariance'>;
  weights: null;
  objective: null;
  expectedReturn: null;
  volatility: null;
  mad: null;
  yearly?: undefined;
  grossExposure: null;
  residuals: null;
}

export type PortfolioResult = SolvedPortfolio | UnsolvedPortfolio;

export interface PortfolioProgress {
  done: number;
  total: number;
}
