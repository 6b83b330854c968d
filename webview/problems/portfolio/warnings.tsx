// What must be seen before the weights: suspect data, a model without an optimum, wild leverage.
import type { VNode } from 'preact';
import { EXTREME_EXPOSURE, exposureWarning } from '../../../src/portfolio/result';
import { PORTFOLIO_MODELS, type UnsolvedPortfolio } from '../../../src/portfolio/types';
import type { Comparison } from '../../../src/problems/portfolio/jobs';
import type { Value } from '../../../src/problems/settings';
import { formatCount } from '../../../src/read/digits';
import { store } from '../../host';
import { STATUSES } from '../../ui/answer';
import { Button } from '../../ui/controls';
import { editOf } from '../../ui/form';
import { useEditable } from '../../ui/hooks';
import { Notice } from '../../ui/notice';
import { LOOKS } from './plots';
import { inWords, SETTINGS } from './settings';

const MOST_SUSPICIONS = 2;

/** The library's reasons give fractions, which a field in percent would misread. */
const CAUSES: Record<string, string> = {
  minWeight: 'The least weights add up to more than 100%.',
  maxWeight: 'The greatest weights add up to less than 100%.',
  minReturn: 'No portfolio has so high a return.',
  maxVariance: 'No portfolio has so low a volatility.',
};

/** Why a model has no optimum, with the change that gives it one. */
function Unsolved({ who, result }: { who: string; result: UnsolvedPortfolio }): VNode {
  const { status, reason, nearest, leastRiskAversion: least } = result;
  const safer = least ? { riskAversion: Number((least * 1.5).toPrecision(2)) } : {};
  const [name, value] = Object.entries<Value | undefined>(nearest ?? safer).at(0) ?? [];
  const editable = useEditable();
  const action = name && editable && (
    <Button onClick={() => store.edit(editOf(SETTINGS, name, value))}>
      {typeof value === 'number'
        ? `Use ${inWords(name, value)}`
        : 'Use the nearest bounds that fit'}
    </Button>
  );
  return (
    <Notice kind="warning" action={action}>
      <strong>{`${STATUSES[status]} for ${who}: `}</strong>
      {CAUSES[name ?? ''] ?? reason}
    </Notice>
  );
}

export function Warnings({ comparison }: { comparison: Comparison }): VNode {
  const { warnings } = comparison.reading;
  const results = PORTFOLIO_MODELS.flatMap((model) => comparison[model] ?? []);
  const more = warnings.length - MOST_SUSPICIONS;
  return (
    <>
      {warnings.length > 0 && (
        <Notice kind="warning">
          <strong>Check the data: </strong>
          {warnings.slice(0, MOST_SUSPICIONS).map(({ message }) => `${message} `)}
          {more > 0 && `“Read as” lists ${formatCount(more, 'more warning')}.`}
        </Notice>
      )}
      {results.map((result) => {
        if (result.status === 'solved') {
          return (
            result.grossExposure > EXTREME_EXPOSURE && (
              <Notice kind="warning">
                <strong>{LOOKS[result.model].label}: </strong>
                {exposureWarning(result.grossExposure)}
              </Notice>
            )
          );
        }
        const alike = results.filter(({ reason }) => reason === result.reason);
        const who = alike.map(({ model }) => LOOKS[model].label).join(', ');
        return alike[0] === result && <Unsolved who={who} result={result} />;
      })}
    </>
  );
}
