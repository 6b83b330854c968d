import { leftOutInWords } from '../table-settings';
import type { PortfolioReading } from './table/history';

/** All that was assumed or left out in reading a table, the warnings first. */
export const remarksOn = ({ notes, assetsLeftOut, rowsLeftOut }: PortfolioReading): string[] => [
  ...notes,
  ...assetsLeftOut.map(({ asset, reason }) => `“${asset}” is left out: ${reason}.`),
  ...rowsLeftOut.map(leftOutInWords),
];
