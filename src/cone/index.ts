export { certify, certifyExtended, type Certificate, type Pair } from './certificate';
export { complementarity, type Complementarity } from './complementarity';
export { projectionDerivative, type Derivative, type Differential } from './derivative';
export * from '../numeric/errors';
export { explain, type Condition, type Explanation } from './explain';
export { isotonic, type IsotonicFit, type IsotonicOptions } from '../isotonic/isotonic';
export {
  coneViolation,
  dualConeViolation,
  extendedConeViolation,
  inCone,
  inDualCone,
  inExtendedCone,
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
export { distance, dot, norm } from '../numeric/norm';
export { project, type Projection, type ProjectOptions } from './project';
export {
  explainDual,
  projectDual,
  type DualExplanation,
  type DualProjection,
} from './project-dual';
export { projectMany, type Projections, type ProjectManyOptions } from './project-many';
export { projectExtended } from './project-extended';
export type { Vector } from '../numeric/checks';
export { MAX_STEPS_LENGTH, pavaSteps, type PavaStep } from '../isotonic/steps';
