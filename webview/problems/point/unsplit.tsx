// A flat array, which is a point once the user says where z ends.
import type { VNode } from 'preact';
import { count } from '../../../src/read/digits';
import { store } from '../../host';
import { Button } from '../../ui/controls';
import type { ViewProps } from '../props';

export const UnsplitView = ({ content }: ViewProps<'unsplit'>): VNode => (
  <>
    <h1>An array of {count(content.length)} numbers</h1>
    <p class="note">
      To be a point it needs a split: its first p entries are z, and the rest are w.
    </p>
    <div>
      <Button look="primary" onClick={() => store.act('split')}>
        Choose p…
      </Button>
    </div>
  </>
);
