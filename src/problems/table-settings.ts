// What the kinds that read tables have in common.
import { count } from '../read/digits';
import type { ReadOptions, RowsLeftOut } from '../read/table/table';
import type { Settings } from './settings';

export const TABLE_SETTINGS: Settings<ReadOptions> = {
  dateOrder: {
    type: 'choice',
    choices: { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' },
    label: 'Date order',
    help: 'How to read a date such as 01/02/03.',
    key: 'dateOrder',
    flag: 'date-order',
    form: 'data',
  },
  decimal: {
    type: 'choice',
    choices: { point: 'Point', comma: 'Comma' },
    label: 'Decimal mark',
    help: 'How to read 1,234.',
    flag: 'decimal',
    form: 'data',
  },
  headerRow: {
    type: 'integer',
    min: 1,
    label: 'Header row',
    help: 'The row that names the columns.',
    flag: 'header-row',
    form: 'data',
  },
};

export const leftOutInWords = ({ from, to, count: rows, reason }: RowsLeftOut): string =>
  rows === 1
    ? `${from} is left out: ${reason}.`
    : `${count(rows)} rows, ${from} to ${to}, are left out: ${reason}.`;
