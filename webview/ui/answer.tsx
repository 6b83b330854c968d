// The parts from which each view builds its answer: a sentence, the vectors, and a few figures.
import type { ComponentChildren, RefObject, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { formatVector } from '../../src/read/digits';
import { toJson } from '../../src/read/json/write';
import { store } from '../host';
import { textWidth } from '../plot/labels';
import { Button } from './controls';
import { useDigits, useSize } from './hooks';

export const STATUSES = {
  solved: 'Solved',
  infeasible: 'Infeasible',
  unbounded: 'Unbounded',
  limit: 'Limit reached',
};

/** The meaning of each symbol or term. */
export type Terms = Record<string, string>;

/** A text in which the terms give their meaning on hover. */
function explained(text: string, terms: Terms = {}): ComponentChildren {
  const names = Object.keys(terms).map((name) => name.replace(/[$(-+.?[-^{-}]/g, '\\$&'));
  if (names.length === 0) return text;
  return text
    .split(new RegExp(`(?<![\\p{L}‖])(${names.join('|')})(?![\\p{L}‖])`, 'u'))
    .map((part, k) => (k % 2 ? <abbr title={terms[part]}>{part}</abbr> : part));
}

/** Keeps what follows an element under a dragging pointer, however the element's height changes. */
function useSteady(): RefObject<HTMLElement | null> {
  const element = useRef<HTMLElement>(null);
  const height = useRef(0);
  useLayoutEffect(() => {
    const { current } = element;
    current!.style.minHeight = store.ahead ? `${height.current}px` : '';
    const now = current!.getBoundingClientRect().height;
    if (store.ahead && height.current > 0) scrollBy(0, now - height.current);
    height.current = now;
  });
  return element;
}

interface AnswerProps {
  /** Leads the sentence, unless a solver's status does. */
  tag?: string | false;
  status?: keyof typeof STATUSES;
  /** The result in one sentence, about these very numbers. */
  sentence: string;
  /** It answers an earlier text. */
  stale?: boolean;
  terms?: Terms;
  children?: ComponentChildren;
}

export function Answer({ status, tag, sentence, stale, terms, children }: AnswerProps): VNode {
  const lead = status ? STATUSES[status] : tag;
  const tone = !status ? 'tag' : status === 'solved' ? 'tag passed' : 'tag failed';
  return (
    <section class={stale ? 'answer waits' : 'answer'} aria-label="Answer" ref={useSteady()}>
      <h1>
        {lead && <span class={tone}>{explained(lead, terms)}: </span>}
        {explained(sentence, terms)}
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
  terms?: Terms;
}

function VectorLines({ vectors, terms }: Pick<VectorsProps, 'vectors' | 'terms'>): VNode {
  const [holder, { width }] = useSize();
  const digits = useDigits();
  // Widths are estimated for the plots' type, which is smaller.
  const room = 0.9 * width;
  const lines = Object.entries(vectors).map(([name, values]) => {
    let most = Math.min(values.length, MOST_LISTED);
    while (most > 3 && textWidth(`${name} = ${formatVector(values, digits, most)}`) > room) most--;
    return (
      <div>
        <strong title={terms?.[name]}>{name}</strong> = {formatVector(values, digits, most)}
      </div>
    );
  });
  return <div ref={holder}>{lines}</div>;
}

/** The vectors of an answer, with as many entries as fit, and a button that copies them all. */
export function Vectors({ title, vectors, given, actions, terms }: VectorsProps): VNode {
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
          <VectorLines vectors={given} terms={terms} />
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
        <VectorLines vectors={vectors} terms={terms} />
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
