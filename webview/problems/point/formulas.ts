// Theorem 8 in the paper's notation and with its numbers. K is the monotone non-negative cone.
import { shownApart } from '../../../src/read/digits';
import type { Figures } from '../../../src/problems/point/sketch';
import { h } from '../../ui/dom';
import { applied, figure, fraction, group, math, sub, sup } from '../../ui/math';

const ontoK = (argument: string | Element): Element => applied(sub('P', 'K'), argument);
const ontoDual = (argument: string | Element): Element =>
  applied(sub('P', sup('K', '*')), argument);

/** The left sides of conditions (1) and (2). For the dual cone they concern −z. */
export const thresholds = (dual: boolean): [Element, Element] => [
  group('⟨', ontoDual(dual ? 'z' : '−z'), ', e⟩'),
  sub(ontoK(dual ? '−z' : 'z'), 'p'),
];

export function conditions({ conditions }: Figures, dual: boolean, digits: number): HTMLElement {
  const items = conditions.map(({ left, right, holds }, k) => {
    const [a, b] = shownApart(left, right, digits).map(figure);
    return h(
      'li',
      { class: holds ? 'holds' : undefined },
      h('span', { class: 'label' }, `Condition ${k + 1} ${holds ? 'holds' : 'fails'}`),
      math(thresholds(dual)[k], '=', a, holds ? '≥' : '<', '‖w‖ =', b),
    );
  });
  const title = 'Theorem 8. K is the cone x₁ ≥ … ≥ xₚ ≥ 0, and e is a vector of ones.';
  return h('ul', { class: 'conditions', title }, ...items);
}

const equation = (tag: string, ...sides: Element[]): HTMLElement =>
  h('div', { class: 'equation' }, h('div', {}, ...sides), h('span', { class: 'label' }, tag));

/** The projection and its dual part in one case of the theorem. */
export function caseFormulas(which: 1 | 2 | 3): HTMLElement[] {
  if (which < 3) {
    const tag = 'Theorem 8';
    return [
      equation(tag, math('x =', ontoK('z')), math('u =', which === 1 ? '0' : 'w')),
      equation('', math('y =', ontoDual('−z')), math('v =', group(which === 1 ? '−w' : '0'))),
    ];
  }
  const over = (top: string): Element => fraction(top, '1 + λ');
  const last = (): Element => group(over('λ‖w‖'), sup('e', 'p'));
  const t = sub(applied(sub('P', 'K'), 'z, ‖w‖'), 'p + 1');
  return [
    equation('Theorem 8', math('λ =', fraction('‖w‖', t), '− 1')),
    equation('(14)', math('f(λ) = z −', over('‖w‖'), 'e +', last())),
    equation('(15)', math('x =', ontoK('f(λ)'), '+', over('‖w‖'), 'e'), math('u =', over('w'))),
    equation(
      '(16)',
      math('y =', ontoDual('−f(λ)'), '+', last()),
      math('v =', group('−', over('λw'))),
    ),
  ];
}
