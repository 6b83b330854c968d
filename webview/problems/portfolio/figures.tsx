// The figures by which the strategies are compared.
import type { VNode } from 'preact';
import { STRATEGIES, type Strategy, type YearlyFigures } from '../../../src/portfolio/types';
import { type Column, Table } from '../../ui/table';
import { fixed, percentages, type Value } from './decimals';
import { LOOKS } from './plots';

export interface Row<Result> {
  title: string;
  help: string;
  of: (result: Result) => Value;
  /** A plain number, where the others are percentages. */
  ratio?: boolean;
}

export const YEARLY_ROWS: Row<{ yearly?: YearlyFigures }>[] = [
  {
    title: 'Yearly return',
    help: 'The mean return, times the periods in a year.',
    of: ({ yearly }) => yearly?.expectedReturn,
  },
  {
    title: 'Yearly volatility',
    help: 'The volatility, times the square root of the periods in a year.',
    of: ({ yearly }) => yearly?.volatility,
  },
  {
    title: 'Sharpe ratio',
    help: 'The yearly return above the risk-free rate, over the yearly volatility.',
    of: ({ yearly }) => yearly?.sharpe,
    ratio: true,
  },
];

export const RISK_ROWS: Row<{ volatility: Value; mad: Value }>[] = [
  {
    title: 'Period volatility',
    help: 'The standard deviation of one period’s return.',
    of: ({ volatility }) => volatility,
  },
  {
    title: 'Period MAD',
    help: 'The mean absolute deviation of one period’s return.',
    of: ({ mad }) => mad,
  },
];

/** A column for each strategy. A figure that none of them has is left out. */
export function StrategyTable<Result>(props: {
  label: string;
  rows: Row<NoInfer<Result>>[];
  results: Partial<Record<Strategy, Result>>;
}): VNode {
  const { label, results } = props;
  const rows = props.rows.flatMap(({ of, ratio, ...row }) => {
    const values = STRATEGIES.map((name) => results[name] && of(results[name]));
    const cells = ratio ? values.map((value) => fixed(value, 2)) : percentages(values);
    return values.some((value) => value !== undefined) ? { ...row, cells } : [];
  });
  const titles: Column = {
    title: label,
    cell: (k) => <abbr title={rows[k].help}>{rows[k].title}</abbr>,
  };
  const columns = STRATEGIES.map((name, at): Column => {
    const { label: title, help } = LOOKS[name];
    return { title, help, cell: (k) => rows[k].cells[at] };
  });
  return (
    <Table class="strategies" label={label} rows={rows.length} columns={[titles, ...columns]} />
  );
}
