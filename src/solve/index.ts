export { dykstra, type DykstraResult, type SetProjection } from './dykstra';
export type { Convergence, Progress, SolverOptions } from './progress';
export { checkRegression, type RegressionProblem } from './regression/check';
export { fit, type FitResult } from './regression/fit';
export { compareOnHoldout, type Holdout, type HoldoutErrors } from './regression/holdout';
export { checkHyperplane, type Hyperplane } from './slice/check';
export { projectOntoSlice, type SliceOptions, type SliceResult } from './slice/slice';
