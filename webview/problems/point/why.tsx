// Theorem 8 in the paper's notation and with its numbers.
import type { VNode } from 'preact';
import type { Summary } from '../../../src/problems/point/sketch';
import { formatNumber, formatApart } from '../../../src/read/digits';
import { useDigits } from '../../ui/hooks';
import { applied, figure, fraction, group, math, sub, sup } from '../../ui/math';
import type { Cone } from './projected';

const ontoK = (argument: string): VNode => applied(sub('P', 'K'), argument);
const ontoDual = (argument: string): VNode => applied(sub('P', 'K*'), argument);

/** For each of the theorem's conditions, the finding where it holds and where it does not. */
const FINDINGS = [
  [
    'z ends far enough below zero to cancel w.',
    'z does not end far enough below zero to cancel w.',
  ],
  [
    'z, put in order, ends high enough to keep w.',
    'z, put in order, ends too low to keep all of w.',
  ],
];

const METHODS: Record<Cone, string> = {
  mesoc: '',
  dual: 'The answer is the dual part (y, v) of projecting the opposite point onto the cone. So here z and w stand for the opposites of the input.',
  extended: 'The answer keeps the order of z, so here z stands for the input sorted downwards.',
};

function conclusion({ case: which, normW, normU }: Summary, digits: number): string {
  if (normW === 0)
    return 'With no w to shrink, cases 1 and 2 both hold, and agree: x is z put in order.';
  if (which < 3) return `So u = ${which === 1 ? '0' : 'w'}, and x is z put in order.`;
  return `So the end of z and ‖w‖ meet at one level, ‖u‖ = ${formatNumber(normU, digits)}, and w is divided by 1\u00a0+\u00a0λ.`;
}

export function Why({ summary, cone }: { summary: Summary; cone: Cone }): VNode {
  const digits = useDigits();
  const sides = [group('⟨', ontoDual('−z'), ', e⟩'), sub(ontoK('z'), 'p')];
  const findings = summary.conditions.map(({ left, right, holds }, k) => {
    const [a, b] = formatApart(left, right, digits).map(figure);
    return (
      <li
        class={holds ? 'holds' : undefined}
        title={`The condition for case ${k + 1} of Theorem 8`}
      >
        {FINDINGS[k][holds ? 0 : 1]}
        <div class="row">
          {math(sides[k], '=', a)} {math(holds ? '≥' : '<', '‖w‖ =', b)}
        </div>
      </li>
    );
  });
  return (
    <section class="why stack" aria-label="Why">
      <h2>Why case {summary.case}</h2>
      {METHODS[cone] && <p>{METHODS[cone]}</p>}
      <ul class="findings">{findings}</ul>
      <p>{conclusion(summary, digits)}</p>
      <p class="note">
        P<sub>K</sub> puts a vector in order: it gives the nearest point of K, the vectors that
        never rise and are never negative. K* is the dual cone of K, e is a vector of ones, and p is
        the length of z.
      </p>
    </section>
  );
}

const equation = (tag: string, ...sides: VNode[]): VNode => (
  <div class="equation">
    <div>{sides}</div>
    <span class="label">{tag}</span>
  </div>
);

/** The projection and its dual part in one case of the theorem. */
export function caseFormulas(which: 1 | 2 | 3): VNode[] {
  if (which < 3) {
    return [
      equation('Theorem 8', math('x =', ontoK('z')), math('u =', which === 1 ? '0' : 'w')),
      equation('', math('y =', ontoDual('−z')), math('v =', group(which === 1 ? '−w' : '0'))),
    ];
  }
  const over = (top: string): VNode => fraction(top, '1 + λ');
  const last = (): VNode => group(over('λ‖w‖'), sup('e', 'p'));
  return [
    equation('Theorem 8', math('λ =', fraction('‖w‖', sub(ontoK('z, ‖w‖'), 'p + 1')), '− 1')),
    equation('(14)', math('f(λ) = z −', over('‖w‖'), 'e +', last())),
    equation('(15)', math('x =', ontoK('f(λ)'), '+', over('‖w‖'), 'e'), math('u =', over('w'))),
    equation(
      '(16)',
      math('y =', ontoDual('−f(λ)'), '+', last()),
      math('v =', group('−', over('λw'))),
    ),
  ];
}
