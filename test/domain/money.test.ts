import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { decimal, dollars, MAX_ITEM_CENTS, parseDollars, parseKeyedAmount } from '../../src/domain/money/money.ts';

test('every amount reads back from both of its spellings and from the number pad', async () => {
  await fc.assert(
    fc.property(fc.integer({ min: 0, max: MAX_ITEM_CENTS }), (cents) => {
      expect(parseDollars(dollars(cents))).toEqual({ cents });
      expect(parseDollars(decimal(cents))).toEqual({ cents });
      expect(parseKeyedAmount(String(cents))).toEqual({ cents });
    }),
    { seed: 1 },
  );
});

test.each([
  ['14', 1400],
  ['14.5', 1450],
  ['.07', 7],
  ['1,234', 123400],
  ['1.234,50', 123450],
  ['1\u00a0234,50 USD', 123450],
  ["1'234.50", 123450],
  ['14,25', 1425],
  [' $ 1.15 ', 115],
])('%s is %i cents', (text, cents) => {
  expect(parseDollars(text)).toEqual({ cents });
});

test.each([
  ['1.234', /thousands or three decimals/],
  ['-5.00', /negative/],
  ['(5.00)', /negative/],
  ['1e3', /not an amount/],
  ['12,34,56', /not an amount/],
  ['.', /not an amount/],
  ['100000000.00', /more than/],
])('%s is refused with its reason', (text, reason) => {
  expect(parseDollars(text).problem).toMatch(reason);
});
