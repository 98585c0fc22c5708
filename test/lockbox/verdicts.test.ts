// What the bank says of a file, and what a supervisor records.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { change } from '../../src/lockbox/core/index.ts';
import {
  collectAcknowledgements,
  confirmArrival,
  downloadFile,
  enterAcknowledgement,
  handOutFile,
  listFiles,
  reinstateFile,
  rejectItems,
  resendFile,
  sendQueued,
  takeByHand,
} from '../../src/lockbox/delivery/outbox/index.ts';
import { getFile } from '../../src/lockbox/records/files/index.ts';
import { getAccount } from '../../src/lockbox/settings/accounts/index.ts';
import { getProfile } from '../../src/lockbox/settings/profiles/index.ts';
import { confirmRecoveryKey, proposeRecoveryKey } from '../../src/lockbox/settings/users/index.ts';
import { dispatch, sendNow } from '../../src/lockbox/top/dispatch/index.ts';
import { proveBooks } from '../../src/lockbox/top/maintenance/books.ts';
import { release } from '../../src/lockbox/work/approval/index.ts';
import { openBatch } from '../../src/lockbox/work/batches/index.ts';
import { importFiles } from '../../src/lockbox/work/capture/index.ts';
import { overrideHold } from '../../src/lockbox/work/keying/index.ts';
import { makePosting } from '../../src/lockbox/work/posting/index.ts';
import { saveAccount, saveProfile } from '../../src/lockbox/work/set-up/index.ts';
import { deposited, sent } from '../support/bank.ts';
import { check, sampleDesk } from '../support/desk.ts';
import { connected } from '../support/outbox.ts';
import { faults, realSite } from '../support/real-site.ts';
import { startFolder } from '../transport/servers/bank.ts';

const three = () => [check(101, 100), check(102, 200), check(103, 400)];
const posted = async ({ supervisor }) => (await makePosting(supervisor, { customerId: 1 })).cents;
const fileNow = async ({ supervisor }) => (await listFiles(supervisor, {})).files[0];

test.each([
  ['1 items processed, 0 items rejected', /^(?:accepted null|sent Read the reply)/],
  ['File accepted. 2 items.', /^sent The reply counts 2 items, and we sent 1/],
  ['File accepted. Total amount $9.99', /^sent The reply's total is \$9.99, and we sent \$1.01/],
  ['Rejected: duplicate file', /^sent The bank says that it has had this file before/],
])('the reply "%s" frees nothing', async (text, outcome) => {
  const { site, bank, queue, file } = await connected(startFolder);
  await site.setProfile(4, { schedule: { replyName: '{name}.ack' } });
  const made = await queue();
  await sendQueued(site.system);
  writeFileSync(join(bank.inbox, `${made.name}.ack`), text);
  await collectAcknowledgements(site.system);
  const { state, attention } = await file(made);
  expect(`${state} ${attention}`).toMatch(outcome);
  expect([(await site.batch(1)).state, await posted(site)]).toEqual(['sent', 101]);
});

test('one rejected check is reversed and goes again, and the others stand', async () => {
  const site = await sampleDesk();
  const { id } = await deposited(site, three());
  await posted(site);
  await expect(rejectItems(site.supervisor, { id, sequences: [9], remark: 'Torn' })).rejects.toThrow(
    'not with the bank',
  );
  await rejectItems(site.supervisor, { id, sequences: [2], remark: 'Torn' });
  expect(await posted(site)).toBe(-200);
  await site.approve(1);
  expect((await sent(site))[0].items.map(({ cents }) => cents)).toEqual([200]);
  expect(await proveBooks(site.db)).toMatchObject({ differenceCents: 0, withBanksCents: 700 });
});

test('a mistaken rejection is put right, unless a check has gone again', async () => {
  const site = await sampleDesk();
  const { id } = await deposited(site, three());
  const reject = () => enterAcknowledgement(site.supervisor, { id, accepted: false, remark: 'Misheard' });
  const reinstate = () => reinstateFile(site.supervisor, { id, remark: 'The bank has it' });
  await posted(site);
  await reject();
  expect(await posted(site)).toBe(-700);
  await reinstate();
  expect([(await site.batch(1)).state, await sent(site), await posted(site)]).toEqual(['sent', [], 700]);
  await reject();
  await site.approve(1);
  await sent(site);
  await expect(reinstate()).rejects.toThrow('it has gone again');
});

test('a resend that is refused as a duplicate frees nothing', async () => {
  const site = await sampleDesk();
  await resendFile(site.supervisor, { id: (await deposited(site, three())).id, reason: 'No acknowledgement' });
  const verdict = { id: (await fileNow(site)).id, accepted: false, remark: 'Refused' };
  await takeByHand(site.supervisor, verdict);
  await expect(enterAcknowledgement(site.supervisor, verdict)).rejects.toThrow('may have an earlier copy');
  await enterAcknowledgement(site.supervisor, { ...verdict, earlierCopy: 'kept' });
  expect([(await fileNow(site)).state, (await site.batch(1)).state]).toEqual(['accepted', 'sent']);
});

test('a file that is handed out is not sent until someone says that it was saved', async () => {
  const site = await sampleDesk();
  await site.approve((await site.batchOf(three())).id);
  const [file] = (await sendNow(site.supervisor, {})).left;
  await handOutFile(site.supervisor, file);
  await downloadFile(site.supervisor, file);
  expect(await fileNow(site)).toMatchObject({ state: 'uncertain', sentAt: null });
  await confirmArrival(site.supervisor, file);
  expect((await fileNow(site)).state).toBe('sent');
});

test('at a real site, checks in a test file are not deposited or posted, and go once the profile is live', async () => {
  const site = await realSite();
  await confirmRecoveryKey(site, await proposeRecoveryKey(site, {}));
  const { id: batchId } = await openBatch(site, { accountId: 1, workType: 'checks-only' });
  await importFiles(site, { batchId, ...check(101, 100) });
  await site.reader.finished();
  const account = await getAccount(site.db, 1);
  await saveAccount(site, { ...account, settings: { ...account.settings, unattended: true } });
  async function send() {
    expect(await change(site, 'batch.approve', (inner) => release(inner, batchId))).toBeNull();
    const {
      left: [file],
      stayed,
    } = await dispatch(site, {});
    expect(stayed).toEqual([]);
    await takeByHand(site, file);
    await enterAcknowledgement(site, { id: file.id, accepted: true, remark: '' });
    return getFile(site, file.id);
  }
  expect(await send()).toMatchObject({ test: 1, cents: 100 });
  expect((await proveBooks(site.db)).withBanksCents).toBe(0);
  await expect(makePosting(site, { customerId: 1 })).rejects.toThrow('no payments');

  const profile = await getProfile(site.db, 1);
  await saveProfile(site, { ...profile, settings: { ...profile.settings, mode: 'production' } });
  expect(await send()).toMatchObject({ test: 0, cents: 100 });
  expect((await makePosting(site, { customerId: 1 })).cents).toBe(100);
  expect(await faults(site)).toEqual([]);
});

test('a mistaken rejection is put right though a newer rule has held one of its checks', async () => {
  const site = await sampleDesk();
  const { id } = await deposited(site, three());
  await site.setAccount({ maxItemCents: 300 });
  await enterAcknowledgement(site.supervisor, { id, accepted: false, remark: 'Misheard' });
  await site.on(
    overrideHold,
    3,
    { message: (await site.item(3)).holds[0].message, reason: 'It has gone' },
    site.supervisor,
  );
  await reinstateFile(site.supervisor, { id, remark: 'The bank has it' });
  expect((await site.batch(1)).state).toBe('sent');
});
