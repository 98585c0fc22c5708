import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { amountsInFigures } from '../../src/capture/fields/figures.ts';
import { amountsInWords } from '../../src/capture/fields/words.ts';
import { alternatives, likeliest, probabilityOf, textOf } from '../../src/capture/neural/ctc.ts';
import { dollars } from '../../src/domain/money/money.ts';
import { spell } from '../../src/print/amount-words.ts';

/** What a reader that is sure of a text would give. */
function stepsOf(text) {
  const alphabet = [...new Set(text)].join('');
  const labels = [...text].flatMap((symbol) => [alphabet.indexOf(symbol) + 1, 0]);
  const rows = Float32Array.from(
    labels.flatMap((label) => Array.from({ length: alphabet.length + 1 }, (_, at) => Number(at === label))),
  );
  return { alphabet, count: labels.length, rows };
}
const likelyWords = (text) => amountsInWords(stepsOf(text)).find(({ probability }) => probability > 0.5)?.cents;

test.each([
  ['Two Hundred and olioo', 20_000],
  ['Frften dolars', 1500],
  ['***FIFTEEN HUNDRED TWENTY-ONE & 05/100*** DOLLARS', 152_105],
  ['One hundred and twenty two', 12_200],
  ['Forty five dollars and twenty two cents', 4522],
  ['Pay exactly 1,204 dollars and 56 cents', 120_456],
  ['Sixty and no/100', 6000],
  ['PAY TO THE ORDER OF', undefined],
  ['Grocery Mart', undefined],
  ['/100 DOLLARS', undefined],
])('in words, "%s"', (text, cents) => {
  expect(likelyWords(text)).toBe(cents);
});

test.each([
  ['$**1,234.56**', 123_456],
  ['1,250^00', 125_000],
  ['100.^45/100', 10_045],
  ['75^xx/100', 7500],
  ['20.-', 2000],
  ['1.2.3', undefined],
])('in figures, "%s"', (text, cents) => {
  expect(amountsInFigures(text)[0]?.cents).toBe(cents);
});

test('any amount that is written out reads back, in figures and in words', async () => {
  const property = fc.property(fc.integer({ min: 100, max: 9_999_999_999 }), (cents) => {
    expect(amountsInFigures(dollars(cents))[0].cents).toBe(cents);
    expect(likelyWords(`${spell(Math.floor(cents / 100))} and ${String(cents % 100).padStart(2, '0')}/100`)).toBe(
      cents,
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('over every way of placing them, the probabilities of all texts add up to one', () => {
  const steps = { alphabet: 'ab', count: 3, rows: Float32Array.from([0.2, 0.7, 0.1, 0.5, 0.3, 0.2, 0.1, 0.6, 0.3]) };
  const all = alternatives(steps, 100);
  expect(all.reduce((sum, { probability }) => sum + probability, 0)).toBeCloseTo(1);
  for (const { text, probability } of all) expect(probabilityOf(steps, text)).toBeCloseTo(probability);
  // The only path to "aa" is a, blank, a.
  expect([textOf(likeliest(steps)), probabilityOf(steps, 'aa')]).toEqual(['aa', expect.closeTo(0.7 * 0.5 * 0.6)]);
});
