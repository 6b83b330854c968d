// The top of the view: which case applied, why, and whether the result checks out.
import { norm } from '../../src/cone';
import { count, shown } from '../../src/formats/digits';
import { caseWords } from '../../src/formats/wording';
import { fill, h, type Pane } from '../ui/dom';
import { facts, headline, verdict } from '../ui/summary';
import { conditions } from './formulas';
import type { Scene } from './scene';

/** Past this many entries the check waits until the picture is drawn. */
const CHECK_AT_ONCE = 50_000;

export function answerPane(): Pane<Scene> {
  const element = h('section', { class: 'answer', 'aria-label': 'Answer' });
  let timer: ReturnType<typeof setTimeout> | undefined;
  let last: Scene | undefined;

  function update(scene: Scene): void {
    const { projected, digits } = scene;
    if (last?.projected === projected && last.digits === digits) return;
    last = scene;
    const { explanation, dual } = projected;
    const { p, q, lambda, normU, projection } = explanation;
    const distance = dual ? Math.hypot(norm(projection.x), normU) : explanation.distance;
    const { title, meaning } = caseWords(explanation);
    const inside = distance === 0 && ` The point is already inside the ${dual ? 'dual ' : ''}cone.`;
    const check = h('span', {}, 'checking…');
    fill(
      element,
      headline(`Case ${explanation.case}`, dual ? 'Nearest point of the dual cone' : title),
      h(
        'p',
        { class: 'meaning steady' },
        dual ? 'Theorem 8, applied to (−z, −w), gives (x, u) and the answer (y, v).' : meaning,
        inside,
      ),
      facts({
        λ: lambda === null ? '–' : shown(lambda, digits),
        Distance: shown(distance, digits),
        'p, q': `${count(p)}, ${count(q)}`,
        Certificate: check,
      }),
      conditions(explanation, dual, digits),
    );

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
