import type { Node } from '../read/json/tree';
import type { Note } from './kind';

/** A note on the key of a member that has no effect. */
export const ignoredKey = ({ key, keyStart, start }: Node, advice: string): Note => ({
  message: `The key “${key}” is ignored. ${advice}`,
  span: { start: keyStart, end: start },
});
