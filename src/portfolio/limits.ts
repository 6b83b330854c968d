/** The mean-variance model holds an n × n matrix and takes time in proportion to n³. */
export const MAX_MEAN_VARIANCE_ASSETS = 2000;

/** The MAD model's linear programme must fit in the memory of a WebAssembly module. */
export const MAX_MAD_ASSETS = 2000;
export const MAX_MAD_ENTRIES = 10_000_000;

/** Within these ranges no square or product in any model leaves the range of a double. */
export const RETURN_RANGE = { least: 1e-50, most: 1e50 } as const;
export const RISK_AVERSION_RANGE = { least: 1e-12, most: 1e12 } as const;

/** Beyond this, weights on their bounds could not add up to 1 accurately. */
export const MAX_WEIGHT_BOUND = 1e6;
