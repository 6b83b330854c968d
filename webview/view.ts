import type { Content, Show } from '../src/protocol';
import type { Draft } from './problems/point/draft';
import type { Pane } from './ui/dom';

export type Showing<C extends Content> = Show & { content: C };

/** What fills the page for one kind of content. */
export interface View<C extends Content = Content> extends Pane<Showing<C>> {
  /** Present if the view edits a point. */
  readonly draft?: Draft;
  /** Forgets changes to the settings that the host has not taken. */
  abandon?(): void;
}

export type ContentOf<Kind extends Content['kind']> = Extract<Content, { kind: Kind }>;

/** Tells one problem from another. It stays the same while the text is edited. */
export const identityOf = ({ subject: { uri, anchor, chosen } }: Show): string =>
  JSON.stringify([uri, anchor?.marks.map(({ path }) => path), chosen]);
