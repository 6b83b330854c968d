// A line for each kind of content. One that is left out is a compile error.
import type { FunctionComponent } from 'preact';
import type { Content } from '../../src/protocol';
import { BadView } from './batch/view';
import { CurveView } from './curve/view';
import { EmptyView } from './empty/view';
import { UnsplitView } from './point/unsplit';
import { PointView } from './point/view';
import { PortfolioView } from './portfolio/view';
import { ProgrammeView } from './programme/view';
import { RegressionView } from './regression/view';
import { SliceView } from './slice/view';

interface Entry<C> {
  View: FunctionComponent<{ content: C }>;
  /** What the exports hold, or null if there is nothing to export. */
  result: string | null;
}

const VIEWS: { [C in Content as C['kind']]: Entry<C> } = {
  point: { View: PointView, result: 'Result' },
  slice: { View: SliceView, result: 'Result' },
  regression: { View: RegressionView, result: 'Result' },
  portfolio: { View: PortfolioView, result: 'Weights' },
  programme: { View: ProgrammeView, result: 'Result' },
  curve: { View: CurveView, result: 'Fit' },
  empty: { View: EmptyView, result: null },
  unsplit: { View: UnsplitView, result: null },
  bad: { View: BadView, result: null },
};

export const viewOf = ({ kind }: Content): Entry<Content> => VIEWS[kind] as Entry<Content>;
