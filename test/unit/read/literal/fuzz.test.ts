import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { InputError } from '../../../../src/read/input-error';
import { applyEdits } from '../../../../src/read/json/edit';
import { editsToWrite } from '../../../../src/read/literal/replace';
import { literalAt, readSelections } from '../../../../src/read/literal/select';
import { FUZZ } from '../../problems/support';
import { double, vectorText } from './texts';

const readAll = (text, language) =>
  readSelections(text, [{ start: 0, end: text.length }], language)[0];

/** The literals of some selections, or none if they are refused at a place in the text. */
function tried(text, spans, language) {
  try {
    return readSelections(text, spans, language);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    assert.ok(
      error.span.start >= 0 && error.span.start <= Math.min(error.span.end, text.length),
      text,
    );
    return [];
  }
}

const cuts = fc.array(
  fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...',;[](){}"\':-+.e0_ /*#%\\\nx=|')),
  { minLength: 1, maxLength: 3 },
);
const damaged = (text, changes) =>
  changes.reduce((old, [where, length, put]) => {
    const at = where % (old.length + 1);
    return old.slice(0, at) + put + old.slice(at + length);
  }, text);

function spansIn(text, picks) {
  const offsets = picks.map((pick) => pick % (text.length + 1)).sort((a, b) => a - b);
  return offsets.flatMap((start, i) => (i % 2 ? [] : { start, end: offsets[i + 1] ?? start }));
}

describe('literals, fuzzed', () => {
  it('reads back what it wrote, and touches only the numbers that move', () => {
    const changes = fc.array(fc.option(double, { freq: 2 }), { minLength: 7, maxLength: 7 });
    const property = fc.property(vectorText, changes, ({ language, text, values }, news) => {
      const literal = readAll(text, language);
      assert.deepEqual([...literal.values], values);
      const wanted = values.map((value, i) => news[i] ?? value);
      const edits = editsToWrite(text, literal, wanted);
      assert.deepEqual(
        edits.map(({ start }) => start),
        [...literal.starts].filter((_, i) => wanted[i] !== values[i]),
      );
      // A column that holds only the likes of 1,125 no longer tells what its comma means.
      fc.pre(
        language !== 'csv' ||
          wanted.some((value) => !/^-?[1-9]\d{0,2}\.\d{3}$/.test(String(value))),
      );
      assert.deepEqual([...readAll(applyEdits(text, edits), language).values], wanted);
    });
    fc.assert(property, FUZZ);
  });

  it('reads any run of entries, and the entries as a column', () => {
    const property = fc.property(
      vectorText,
      fc.nat(),
      fc.nat(),
      ({ language, text, values }, a, b) => {
        const { starts, ends } = readAll(text, language);
        const [from, to] = [a % values.length, b % values.length].sort();
        const [run] = readSelections(text, [{ start: starts[from], end: ends[to] }], language);
        assert.deepEqual([...run.values], values.slice(from, to + 1));
        if (values.length < 3 || !['yaml', 'plaintext', 'csv'].includes(language)) return;
        const spans = values.map((_, i) => ({ start: starts[i], end: ends[i] }));
        assert.deepEqual([...readSelections(text, spans, language)[0].values], values);
      },
    );
    fc.assert(property, FUZZ);
  });

  it('never takes a part of a number for a number, wherever the selections lie', () => {
    const picks = fc.array(fc.nat(), { minLength: 1, maxLength: 8 });
    const property = fc.property(vectorText, picks, ({ language, text }, offsets) => {
      const { starts, ends, values } = readAll(text, language);
      for (const found of tried(text, spansIn(text, offsets), language)) {
        found.starts.forEach((start, i) => {
          const index = starts.findIndex((from, j) => from <= start && start < ends[j]);
          // The comments hold nines, which may be selected on their own.
          assert.equal(found.values[i], values[index] ?? 9);
        });
      }
    });
    fc.assert(property, FUZZ);
  });

  it('gives numbers or a located error for damaged text', () => {
    const picks = fc.array(fc.nat(), { maxLength: 6 });
    const property = fc.property(
      vectorText,
      cuts,
      picks,
      ({ language, text: sound }, changes, offsets) => {
        const text = damaged(sound, changes);
        literalAt(text, (offsets[0] ?? 0) % (text.length + 1), language);
        const spans =
          offsets.length > 0 ? spansIn(text, offsets) : [{ start: 0, end: text.length }];
        for (const { shape, values } of tried(text, spans, language)) {
          assert.equal(shape[0] * (shape[1] ?? 1), values.length);
          assert.ok(values.every(Number.isFinite));
        }
      },
    );
    fc.assert(property, FUZZ);
  });

  it('agrees with JavaScript itself on a damaged list that both accept', () => {
    const property = fc.property(
      fc.array(double, { minLength: 2, maxLength: 4 }),
      cuts,
      (values, changes) => {
        const text = `[${damaged(values.join(', '), changes)}]`;
        const found = tried(text, [{ start: 0, end: text.length }], 'javascript');
        if (found.length !== 1) return;
        let expected;
        try {
          expected = runInNewContext(text);
        } catch (error) {
          if (error.name === 'SyntaxError') return;
          throw error;
        }
        assert.deepEqual([...found[0].values], [...expected.flat(9)], text);
      },
    );
    fc.assert(property, FUZZ);
  });
});
