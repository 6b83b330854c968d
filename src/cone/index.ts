export { certify, type Certificate, type Pair } from './certificate';
export { complementarity, type Complementarity } from './complementarity';
export { projectionDerivative, type Derivative, type Differential } from './derivative';
export * from './errors';
export { explain, type Condition, type Explanation } from './explain';
export { isotonic, type IsotonicFit, type IsotonicOptions } from './isotonic';
export {
  coneViolation,
  dualConeViolation,
  inCone,
  inDualCone,
  inMonotoneCone,
  inMonotoneDualCone,
  inMonotoneNonNegativeCone,
  inMonotoneNonNegativeDualCone,
  monotoneDualViolation,
  monotoneNonNegativeDualViolation,
  monotoneNonNegativeViolation,
  monotoneViolation,
  type Violation,
} from './membership';
export * from './monotone';
export { distance, dot, norm } from './norm';
export { project, type Projection, type ProjectOptions } from './project';
export { projectDual, type DualProjection } from './project-dual';
export { MAX_STEPS_LENGTH, pavaSteps, type PavaStep } from './steps';
