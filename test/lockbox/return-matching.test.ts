import { expect, test } from 'vitest';
import { matchGenerated } from '../../tools/prove/matching.ts';
import { sampleDesk } from '../support/desk.ts';

// `npm run prove` matches ten thousand.
const COUNT = 500;

test(`of ${COUNT} returns, some with blank numbers or reformatted lines, 99.6% match and none wrongly`, {
  timeout: 400_000,
}, async () => {
  const { right, wrong, strangersMatched } = await matchGenerated((await sampleDesk()).system, 1, COUNT);
  expect({ wrong, strangersMatched }).toEqual({ wrong: 0, strangersMatched: 0 });
  expect(right / COUNT).toBeGreaterThanOrEqual(0.996);
});
