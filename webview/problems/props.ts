import type { Content } from '../../src/protocol';

/** What the view of a kind is given. */
export interface ViewProps<Kind extends Content['kind']> {
  content: Extract<Content, { kind: Kind }>;
}
