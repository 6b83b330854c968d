// The top of the view: which case applied, why, and whether the result checks out.
import { norm } from '../../../src/cone';
import { count, shown } from '../../../src/read/digits';
import type { Figures } from '../../../src/problems/point/sketch';
import { caseWords } from '../../../src/problems/point/wording';
import type { Rule } from '../../plot/spec';
import { type Child, fill, h, type Pane } from '../../ui/dom';
import { facts, headline, verdict } from '../../ui/summary';
import { conditions } from './formulas';
import type { Scene } from './scene';

/** Past this many entries the check waits until the picture is drawn. */
const CHECK_AT_ONCE = 50_000;

const DUAL_WORDS = {
  title: 'Nearest point of the dual cone',
  meaning: 'Theorem 8, applied to (−z, −w), gives (x, u) and the answer (y, v).',
};

export function answerLines(
  figures: Figures,
  dual: boolean,
  digits: number,
  check: Child,
): Child[] {
  const { p, q, lambda, distance } = figures;
  const { title, meaning } = dual ? DUAL_WORDS : caseWords(figures);
  return [
    headline(`Case ${figures.case}`, title),
    h('p', { class: 'meaning steady' }, meaning),
    facts({
      λ: lambda === null ? '–' : shown(lambda, digits),
      Distance: distance === 0 ? '0 (inside)' : shown(distance, digits),
      'p + q': `${count(p)} + ${count(q)}`,
      Certificate: check,
    }),
    conditions(figures, dual, digits),
  ];
}

/** ‖w‖ and ‖u‖, as levels beside z and x. */
export function levelRules({ q, normW, normU }: Figures, digits: number): Rule[] {
  const rule = (name: string, at: number, ink: Rule['ink']): Rule => {
    return { axis: 'y', at, label: `${name} = ${shown(at, digits)}`, ink, dash: 'dashed' };
  };
  if (q === 0) return [];
  return normU === normW
    ? [rule('‖w‖ = ‖u‖', normU, 'result')]
    : [rule('‖w‖', normW, 'input'), rule('‖u‖', normU, 'result')];
}

export function answerPane(): Pane<Scene> {
  const element = h('section', { class: 'answer', 'aria-label': 'Answer' });
  let timer: ReturnType<typeof setTimeout> | undefined;
  let last: Scene | undefined;

  function update(scene: Scene): void {
    const { projected, digits } = scene;
    if (last?.projected === projected && last.digits === digits) return;
    last = scene;
    const { explanation, dual } = projected;
    const { p, q, normU, projection } = explanation;
    const distance = dual ? Math.hypot(norm(projection.x), normU) : explanation.distance;
    const check = h('span', {}, 'checking…');
    fill(element, ...answerLines({ ...explanation, distance }, dual, digits, check));

    const certify = (): void => {
      const { passed } = projected.certificate;
      fill(check, verdict(passed, passed ? 'passed' : 'failed'));
    };
    clearTimeout(timer);
    if (p + q > CHECK_AT_ONCE) timer = setTimeout(certify, 200);
    else certify();
  }

  return { element, update, dispose: () => clearTimeout(timer) };
}
