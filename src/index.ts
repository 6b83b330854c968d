export * from './cone';
export { type Curve, type CurveProblem, fitCurve } from './isotonic/curve/fit';
export { predictCurve } from './isotonic/curve/predict';
export * from './portfolio';
export * from './solve';
