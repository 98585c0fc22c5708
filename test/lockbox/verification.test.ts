import { expect, test } from 'vitest';
import {
  finishVerification,
  listDestroyable,
  showVerification,
  verifyFiles,
} from '../../src/lockbox/top/archive/index.ts';
import { daysPass, deposited } from '../support/bank.ts';
import { check, sampleDesk } from '../support/desk.ts';

test('a verification scan gives matched, missing and extra, and paper that does not match is kept', async () => {
  const site = await sampleDesk({ verifyPaper: true });
  await deposited(site, [check(101, 100), check(102, 200), check(103, 300)]);
  daysPass(site, 200);
  async function feed(documents) {
    for (const document of documents) await verifyFiles(site.operator, { batchId: 1, ...document });
    const shown = await showVerification(site.operator, { id: 1 });
    await finishVerification(site.operator, { id: 1 });
    return [shown, (await listDestroyable(site.supervisor, {})).length];
  }
  expect(await listDestroyable(site.supervisor, {})).toEqual([]);
  expect(await feed([check(103, 300), check(101, 100), check(101, 100), check(555, 5)])).toMatchObject([
    { matched: 2, missing: [{ id: 2 }], extra: [{ serial: '0101' }, { serial: '0555' }] },
    0,
  ]);
  expect(
    await feed([check(0, 1, { line: '#990000013# 5550001234/ 010*' }), check(101, 100), check(103, 300)]),
  ).toMatchObject([{ matched: 3, missing: [], extra: [] }, 1]);
});
