import { MesocError } from '../../numeric/errors';
import type { Settings } from '../settings';

export interface PointOptions {
  p?: number;
  dual?: boolean;
  cone?: 'mesoc' | 'dual' | 'extended';
}

/** None has a key: they choose what to do with a point, and are not part of it. */
export const POINT_SETTINGS: Settings<PointOptions> = {
  p: {
    type: 'integer',
    min: 1,
    label: 'Split',
    help: 'Split a flat array: its first N entries are z.',
    flag: 'p',
  },
  dual: {
    type: 'switch',
    label: 'Dual cone',
    help: 'Short for --cone dual.',
    flag: 'dual',
    excludes: ['cone'],
  },
  cone: {
    type: 'choice',
    choices: { mesoc: 'MESOC', dual: 'Dual cone', extended: 'Extended cone' },
    default: 'mesoc',
    label: 'Project onto',
    help: 'The cone to project onto. The extended cone does not ask x to be in order.',
    flag: 'cone',
    form: 'cone',
    excludes: ['dual'],
  },
};

export function coneOf({ dual, cone }: PointOptions): NonNullable<PointOptions['cone']> {
  if (dual && cone && cone !== 'dual')
    throw new MesocError('bad-value', `Choose either the dual cone or “${cone}”.`, ['cone']);
  return dual ? 'dual' : (cone ?? 'mesoc');
}
