import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { pairByName } from '../../src/domain/reading/side-names.ts';

test.each([
  ['a-front.tif', 'a-back.tif'],
  ['A_Front.TIF', 'a_REAR.jpg'],
  ['check 7 f.png', 'check 7 b.png'],
  ['7.f.tif', '7.r.tif'],
  ['0012F.tif', '0012B.tif'],
  ['front_0012.tif', 'back_0012.tif'],
  ['in/7/front.tif', 'in/7/back.tif'],
  ['a.tif', 'a-back.tif'],
])('%s pairs with %s', (front, back) => {
  expect(pairByName([back, front])).toEqual([{ front, back }]);
});

test('names that only resemble sides stay apart, and a lone back has no front', () => {
  expect(pairByName(['f.tif', 'b.tif', 'stub.tif', 'x/1-f.tif', 'y/1-b.tif'])).toEqual([
    { front: 'f.tif' },
    { front: 'b.tif' },
    { front: 'stub.tif' },
    { front: 'x/1-f.tif' },
    { back: 'y/1-b.tif' },
  ]);
});

test('every file lands in exactly one pair', async () => {
  const name = fc.stringMatching(/^[ab1]([-_](front|back|f|r))?\.(tif|png)$/);
  await fc.assert(
    fc.property(fc.uniqueArray(name), (names) => {
      expect(pairByName(names).flatMap(Object.values).sort()).toEqual(names.toSorted());
    }),
    { seed: 1 },
  );
});
