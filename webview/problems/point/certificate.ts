import { shown } from '../../../src/read/digits';
import { fill, h, note, type Pane } from '../../ui/dom';
import { math, sup } from '../../ui/math';
import { table, verdict } from '../../ui/summary';
import type { Scene } from './scene';

export function certificatePane(): Pane<Scene> {
  const element = h('div', { class: 'stack' });
  function update({ projected: { certificate, dual } }: Scene): void {
    const { tolerance } = certificate;
    const checks = [
      [math('(x, u) ∈ L'), certificate.primal],
      [math('(y, v) ∈', sup('L', '*')), certificate.dual],
      [math('⟨x, y⟩ + ⟨u, v⟩ = 0'), certificate.orthogonality],
      [math(dual ? '(y, v) − (x, u)' : '(x, u) − (y, v)', '= (z, w)'), certificate.decomposition],
    ] as const;
    const rows = checks.map(([claim, residual]) => {
      const holds = residual <= tolerance;
      return [claim, shown(residual, 2), verdict(holds, holds ? 'holds' : 'fails')];
    });
    fill(
      element,
      table('Certificate', ['Condition', 'Residual', 'Verdict'], rows),
      note(
        `By Moreau’s theorem these four hold for the projection onto the cone L and for nothing else. They are computed from the vectors alone, relative to the size of the point, and pass at ${shown(tolerance, 2)}.`,
      ),
    );
  }
  return { element, update };
}
