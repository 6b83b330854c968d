// The parts from which each view builds its answer: a sentence, the vectors, and a few figures.
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { formatVector } from '../../src/read/digits';
import { toJson } from '../../src/read/json/write';
import { textWidth } from '../plot/labels';
import { Button } from './controls';
import { useDigits, useSize } from './hooks';

export const STATUSES = {
  solved: 'Solved',
  infeasible: 'Infeasible',
  unbounded: 'Unbounded',
  limit: 'Limit reached',
};

interface AnswerProps {
  /** Leads the sentence, unless a solver's status does. */
  tag?: string | false;
  status?: keyof typeof STATUSES;
  /** The result in one sentence, about these very numbers. */
  sentence: string;
  /** It answers an earlier text. */
  stale?: boolean;
  /** Keeps room for a longer sentence, so that the plot stays under a dragging pointer. */
  steady?: boolean;
  children?: ComponentChildren;
}

export function Answer({ status, tag, sentence, stale, steady, children }: AnswerProps): VNode {
  const lead = status ? STATUSES[status] : tag;
  const tone = !status ? 'tag' : status === 'solved' ? 'tag passed' : 'tag failed';
  return (
    <section class={stale ? 'answer waits' : 'answer'} aria-label="Answer">
      <h1 class={steady ? 'steady' : undefined}>
        {lead && <span class={tone}>{lead}: </span>}
        {sentence}
      </h1>
      {children}
    </section>
  );
}

/** No more entries than this are ever listed. */
const MOST_LISTED = 40;

interface VectorsProps {
  title: ComponentChildren;
  vectors: Record<string, ArrayLike<number>>;
  /** The input, which stands beside the answer where there is room. */
  given?: Record<string, ArrayLike<number>>;
  /** Buttons beside Copy. With null there is no Copy either. */
  actions?: ComponentChildren;
}

function VectorLines({ vectors }: Pick<VectorsProps, 'vectors'>): VNode {
  const [holder, { width }] = useSize();
  const digits = useDigits();
  const lines = Object.entries(vectors).map(([name, values]) => {
    let most = Math.min(values.length, MOST_LISTED);
    while (most > 3 && textWidth(`${name} = ${formatVector(values, digits, most)}`) > width) most--;
    return (
      <div>
        <strong>{name}</strong> = {formatVector(values, digits, most)}
      </div>
    );
  });
  return <div ref={holder}>{lines}</div>;
}

/** The vectors of an answer, with as many entries as fit, and a button that copies them all. */
export function Vectors({ title, vectors, given, actions }: VectorsProps): VNode {
  const [outcome, setOutcome] = useState<string>();
  function copy(): void {
    void navigator.clipboard
      .writeText(toJson(vectors))
      .then(
        () => setOutcome('Copied'),
        () => setOutcome('Not copied'),
      )
      .then(() => setTimeout(setOutcome, 1500));
  }
  const help = `Copy ${Object.keys(vectors).join(' and ')} as JSON, in full precision`;
  return (
    <div class="vectors">
      {given && (
        <div class="given">
          <div class="row label">Input</div>
          <VectorLines vectors={given} />
        </div>
      )}
      <div class="found">
        <div class="row">
          <span class="row label">{title}</span>
          {actions !== null && (
            <Button look="quiet" title={help} onClick={copy}>
              {outcome ?? 'Copy'}
            </Button>
          )}
          {actions}
        </div>
        <VectorLines vectors={vectors} />
      </div>
    </div>
  );
}

/** A figure's name, its value, and its meaning for a tooltip. */
export type Fact = [name: string, value: ComponentChildren, help?: string];

export const Facts = ({ facts }: { facts: (Fact | false | undefined)[] }): VNode => (
  <dl class="facts">
    {facts.map(
      (fact) =>
        fact && (
          <div title={fact[2]}>
            <dt>{fact[0]}</dt> <dd>{fact[1]}</dd>
          </div>
        ),
    )}
  </dl>
);

export const Verdict = (props: { passed: boolean; children: string }): VNode => (
  <span class={props.passed ? 'passed' : 'failed'}>
    {props.passed ? '✓' : '✗'} {props.children}
  </span>
);
