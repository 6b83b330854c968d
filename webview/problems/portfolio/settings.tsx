// The controls of the models, and those that correct how the table was read.
import type { VNode } from 'preact';
import { DEFAULT_RISK_AVERSION } from '../../../src/portfolio/settings';
import type { TableReading } from '../../../src/problems/portfolio/jobs';
import { remarksOn } from '../../../src/problems/portfolio/remarks';
import {
  PORTFOLIO_SETTINGS,
  type PortfolioOptions,
} from '../../../src/problems/portfolio/settings';
import type { PortfolioReading } from '../../../src/problems/portfolio/table/history';
import { count, formatCount, formatNumber } from '../../../src/read/digits';
import { store } from '../../host';
import { editOf, SettingsForm } from '../../ui/form';
import { useEditable } from '../../ui/hooks';
import { Slider } from '../../ui/slider';
import { type FieldSetting, toField } from '../../ui/units';

/** The figures give volatilities, so the field takes one too. */
export const SETTINGS: Record<string, FieldSetting> = {
  ...PORTFOLIO_SETTINGS,
  maxVariance: {
    ...PORTFOLIO_SETTINGS.maxVariance,
    label: 'Greatest volatility',
    help: 'Mean-variance: the best return with this volatility per period.',
    unit: 'percent',
    squared: true,
  },
};

/** Notches of the slider for each factor of ten. */
const PER_DECADE = 20;
const IN_SIGHT = ['riskAversion', 'longOnly'];
const UNLIMITED = { maxVariance: 'none', minWeight: 'none', maxWeight: 'none' };
const MOST_REMARKS = 50;

/** Such as "greatest weight 25%". */
export function inWords(name: string, value: unknown): string {
  const setting = SETTINGS[name];
  const label = setting.label.toLowerCase();
  if (typeof value !== 'number') return typeof value === 'object' ? `${label} by name` : label;
  return `${label} ${formatNumber(toField(setting, value), 4)}${setting.unit ? '%' : ''}`;
}

export function ModelSettings({ options }: { options: PortfolioOptions }): VNode {
  const { riskAversion = DEFAULT_RISK_AVERSION } = options;
  const others = Object.keys(SETTINGS).filter(
    (name) => SETTINGS[name].form === 'model' && !IN_SIGHT.includes(name),
  );
  const given = others.filter(
    (name) => (options[name as keyof PortfolioOptions] ?? false) !== false,
  );
  const slide = (notch: number): void =>
    store.preview(
      editOf(SETTINGS, 'riskAversion', Number((10 ** (notch / PER_DECADE)).toPrecision(2))),
    );
  return (
    <>
      <div class="fields">
        <SettingsForm settings={SETTINGS} options={options} form={['riskAversion']} />
        <Slider
          label="Risk aversion"
          value={PER_DECADE * Math.log10(riskAversion)}
          min={-2 * PER_DECADE}
          max={2 * PER_DECADE}
          text={formatNumber(riskAversion, 3)}
          disabled={!useEditable()}
          onInput={slide}
          onSettle={(keep) => (keep ? store.settle() : store.preview())}
        />
        <SettingsForm settings={SETTINGS} options={options} form={['longOnly']} />
      </div>
      <details>
        <summary>
          Targets and limits:{' '}
          {given.map((name) => inWords(name, options[name as keyof PortfolioOptions])).join(', ') ||
            'none'}
        </summary>
        <div class="stack">
          <SettingsForm settings={SETTINGS} options={options} form={others} inForce={UNLIMITED} />
          <p class="note">Return and volatility are per period, and steer mean-variance alone.</p>
        </div>
      </details>
    </>
  );
}

function remarksOf(reading: PortfolioReading): string[] {
  const all = remarksOn(reading);
  const more = all.length - MOST_REMARKS;
  return more > 0
    ? [...all.slice(0, MOST_REMARKS), `The JSON result lists ${count(more)} more.`]
    : all;
}

function summaryOf(reading: PortfolioReading): string {
  const { input, percent, from, to, rowsLeftOut, assetsLeftOut, notes } = reading;
  const rows = rowsLeftOut.reduce((sum, run) => sum + run.count, 0);
  const lost = [
    rows && formatCount(rows, 'row'),
    assetsLeftOut.length && formatCount(assetsLeftOut.length, 'column'),
  ];
  const left = lost.filter(Boolean).join(' and ');
  return `Read as ${input}${percent ? ' in percent' : ''}, ${from} to ${to}${left && `, with ${left} left out`}${notes.length > 0 ? ` · ${formatCount(notes.length, 'note')}` : ''}`;
}

export function TableSettings(
  props: TableReading & { options: PortfolioOptions; csv: boolean },
): VNode {
  const { options, reading, allAssets, csv } = props;
  const omit = [
    reading?.input === 'prices' && 'percent',
    reading && !reading.dateOrder && 'dateOrder',
    reading?.dated && 'newestFirst',
    ...(csv ? [] : ['decimal', 'headerRow']),
  ];
  // A pinned j* counts rows, which these settings renumber.
  const form = { settings: SETTINGS, options, omit, clears: ['scenario'] };
  return (
    <details ref={(details) => void (details && !reading && (details.open = true))}>
      <summary>{reading ? summaryOf(reading) : 'How to read the table'}</summary>
      <div class="stack">
        <SettingsForm {...form} form="data" />
        <SettingsForm
          {...form}
          form={['assets']}
          columns={allAssets}
          inForce={{ assets: reading?.assets }}
        />
        <ul class="remarks">{reading && remarksOf(reading).map((line) => <li>{line}</li>)}</ul>
      </div>
    </details>
  );
}
