export { INPUTS, type Input, type TableOptions } from '../../../read/table/table';
