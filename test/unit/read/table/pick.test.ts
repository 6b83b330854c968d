import assert from 'node:assert/strict';
import { listColumns, pickColumns } from '../../../../src/read/table';

const TEXT = [
  'name,when,dose,share,note',
  'Ann,2024-01-02,1.5,10%,fine',
  'Bob,2024-01-01,NA,20%,3',
  'Cy,,2,30%,',
  'Di,2024-01-01 12:00,-3e2,7%,odd',
  'Total,,4,67%,',
].join('\n');

const named = (...names) => names.map((name) => ({ name, option: 'y' }));
const valuesOf = ({ columns }) => columns.map(({ values }) => [...values]);
const slice = (text, { start, end }) => text.slice(start, end);

function refuses(text, wanted, message, culprit, option) {
  assert.throws(
    () => pickColumns(text, wanted),
    (error) => {
      assert.match(error.message, message);
      assert.deepEqual([slice(text, error.span), error.option], [culprit, option]);
      return true;
    },
  );
}

describe('columns picked by name', () => {
  it('have types', () => {
    const types = listColumns(TEXT).map(({ type }) => type);
    assert.deepEqual(types, ['text', 'date', 'number', 'number', 'number']);
  });

  it('leave out the rows with a gap in one of them, and keep the places of the rest', () => {
    const picked = pickColumns(TEXT, named('Share', 'dose'));
    assert.deepEqual(valuesOf(picked), [
      [0.1, 0.3, 0.07],
      [1.5, 2, -300],
    ]);
    assert.deepEqual(picked.rowNumbers, [2, 4, 5]);
    assert.deepEqual(
      picked.rowsLeftOut.map(({ from, reason }) => `${from}: ${reason}`),
      ['row 3: no value for dose', 'Total: it sums up other rows'],
    );
    assert.equal(slice(TEXT, picked.errorAt(2, 1, '').span), '-3e2');
    assert.equal(picked.errorAt(2, 1, 'too low.').message, 'Row 5, column “dose”: too low.');
  });

  it('may be dates, in any order, as days since 1970', () => {
    const wanted = [{ name: 'when', dates: true }];
    assert.deepEqual(valuesOf(pickColumns(TEXT, wanted)), [[19724, 19723, 19723.5]]);
    const bare = 'date,year\n20240102,2023\n20240101,2024';
    const both = ['date', 'year'].map((name) => ({ name, dates: true }));
    assert.deepEqual(valuesOf(pickColumns(bare, both)), [
      [19724, 19723],
      [2023, 2024],
    ]);
    const open = 'when,y\n01/02/2024,1\n01/03/2024,2';
    refuses(open, wanted, /day first or month first/, '01/02/2024', 'dateOrder');
    assert.deepEqual(valuesOf(pickColumns(open, wanted, { dateOrder: 'mdy' })), [[19724, 19725]]);
  });

  it('may be true and false, as 1 and 0', () => {
    const text = 'p,y,z\n0.1,False,no\n0.4,,YES\n0.7,TRUE,perhaps';
    assert.deepEqual(valuesOf(pickColumns(text, named('p', 'y'))), [
      [0.1, 0.7],
      [0, 1],
    ]);
    assert.deepEqual(
      listColumns(text).map(({ type }) => type),
      ['number', 'number', 'text'],
    );
    refuses('p,y\n1,2\n2,true\n3,4', named('y'), /“true” is not a number/, 'true');
  });

  it('get a note on a lone −999, which stays a number', () => {
    const picked = pickColumns('x,y\n-900,3\n-999,-999\n4,5', named('x', 'y'));
    assert.deepEqual(valuesOf(picked)[1], [3, -999, 5]);
    assert.match(picked.notes.join('|'), /^Row 3, column “y”: -999 is used as a number[^|]*$/);
  });

  it('are refused at the place of the fault', () => {
    refuses(TEXT, named('note'), /Row 2, column “note”: “fine” is not a number/, 'fine');
    refuses(TEXT, named('name'), /“Ann” is not a number/, 'Ann');
    refuses(TEXT, named('when'), /holds dates, not numbers/, 'when', 'y');
    refuses(TEXT, named('age'), /no column “age”. The table has “name”, “when”/, 'name', 'y');
    refuses('a,b,a\n1,2,3', named('a'), /Columns 1 and 3 are both called/, 'a', 'y');
  });
});
