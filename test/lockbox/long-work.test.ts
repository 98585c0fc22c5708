import { unzipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { validate } from '../../src/formats/x9/index.ts';
import { saveCustomer } from '../../src/lockbox/settings/accounts/index.ts';
import { sendNow } from '../../src/lockbox/top/dispatch/index.ts';
import { downloadPosting, makePosting } from '../../src/lockbox/work/posting/index.ts';
import { stored } from '../support/bank.ts';
import { bytesOf, check, sampleDesk } from '../support/desk.ts';
import { faults } from '../support/real-site.ts';

test('a large dispatch and its posting run in their own thread, where a refusal keeps its words and leaves no draft', async () => {
  const site = await sampleDesk();
  const checks = Array.from({ length: 210 }, (_, at) => check(101 + at, 100 + at));
  await site.approve((await site.batchOf(checks)).id);
  const cents = 210 * 100 + (209 * 210) / 2;
  const threads = [];
  const noteThread = (thread) => threads.push(thread);
  process.on('worker', noteThread);
  onTestFinished(() => process.off('worker', noteThread));

  const [{ left }] = await Promise.all([sendNow(site.supervisor, {}), site.batchOf([check(900, 5)])]);
  expect(left).toMatchObject([{ count: 210, cents }]);
  expect(await validate(await stored(site, left[0]))).toMatchObject({ errors: 0, checks: 210, cents });

  const post = async (posting) => {
    await saveCustomer(site.administrator, { id: 1, name: 'Sample Water Company', posting });
    return makePosting(site.supervisor, { customerId: 1 });
  };
  await expect(post({ format: 'fixed', columns: [{ value: 'cents', width: 1 }] })).rejects.toMatchObject({
    name: 'Refusal',
    message: expect.stringContaining('Widen the column'),
  });
  const made = await post({ format: 'xml' });
  expect(made).toMatchObject({ name: 'posting-20260303-00001.zip', count: 210, cents });
  expect(Object.keys(unzipSync(await bytesOf(await downloadPosting(site.supervisor, made))))).toHaveLength(421);
  expect(threads).toHaveLength(3);
  expect(await site.db.selectFrom('contents').select('id').where('kept', '=', 0).execute()).toEqual([]);
  expect(await faults(site.system)).toEqual([]);
});
