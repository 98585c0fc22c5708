import { expect, test } from 'vitest';
import { readMessages } from '../../src/formats/adjustments/index.ts';
import {
  downloadMessage,
  draftCase,
  followUp,
  importMessages,
  listCases,
  openCase,
  resolveCase,
  showCase,
} from '../../src/lockbox/after/adjustments/index.ts';
import { takeByHand } from '../../src/lockbox/delivery/outbox/index.ts';
import { sendNow } from '../../src/lockbox/top/dispatch/index.ts';
import { acknowledgement, BANK, FED, fromFed, resolution } from '../formats/adjustments/messages.ts';
import { bytesOf, check, sampleDesk } from '../support/desk.ts';

const CONTACT = { CNTC: 'A Sample', TELE: '5555550100' };

/** Items 1 to 5 are $100 to $500, and have left in one cash letter, in bundles of three and two. */
async function deposited(profileId = 4) {
  const site = await sampleDesk();
  const { supervisor } = site;
  await site.setAccount({}, { profileId });
  await site.setProfile(profileId, { settings: { maxItemsPerBundle: 3, creditRecord: 'none' } });
  await site.approve((await site.batchOf([1, 2, 3, 4, 5].map((each) => check(100 + each, each * 10_000)))).id);
  await takeByHand(supervisor, { id: (await sendNow(supervisor, {})).left[0].id });
  const draft = async (itemId, wanted) =>
    (await draftCase(supervisor, { itemId })).drafts.find(({ investigation }) => investigation === wanted).fields;
  return {
    ...site,
    draft,
    open: async (more = {}) =>
      openCase(supervisor, { itemId: 1, fields: { ...(await draft(1, 'ENC')), ...CONTACT, SBE: 100_000, ...more } }),
    take: (text, who = supervisor) => importMessages(who, { file: { name: 'fed.txt', bytes: Buffer.from(text) } }),
    show: (id) => showCase(supervisor, { id }),
    saved: async (id) => readMessages(await bytesOf(await downloadMessage(supervisor, { id })), 'saved.txt')[0],
  };
}

test.each([1, 4])('a draft places the item in its cash letter and bundle (profile %i)', async (profileId) => {
  const { draft } = await deposited(profileId);
  const letter = { SNDR: BANK, RCVR: FED, FCL: BANK, TCL: FED, CLED: '2026-03-03', CLT: 150_000 };
  const second = await draft(2, 'ENC');
  expect(second).toMatchObject({ ...letter, TT: 60_000, IBEF: 10_000, IAFT: 30_000, LAS: 20_000 });
  expect(Number(second.SEQ)).toBe(2);
  expect(await draft(3, 'DISP')).toMatchObject({ TT: 60_000, IBEF: 20_000, IAFT: 0, AMT: 30_000, ETYP: 'RFI' });
  expect(await draft(4, 'DISP')).toMatchObject({ TT: 90_000, IBEF: 0, IAFT: 50_000 });
  const whole = await draft(4, 'MCL');
  expect([whole.AMT, whole.TT, whole.SEQ]).toEqual([150_000, undefined, undefined]);
});

test('a case goes from open through an inquiry to resolved, and the same file twice changes nothing', async () => {
  const site = await deposited();
  const { id, reference, messageId } = await site.open();
  expect(await site.saved(messageId)).toMatchObject({
    type: 'CA1000',
    findings: [],
    fields: { AMT: 90_000, ETYP: 'CR', SREF: reference },
  });
  await expect(site.open()).rejects.toThrow(/already open/);

  expect(await site.take(acknowledgement({ RREF: reference }))).toMatchObject({
    matched: 1,
    cases: [{ state: 'acknowledged' }],
  });
  const inquiry = await followUp(site.supervisor, { id, type: 'CA4000', fields: { SREF: 'OTHER' } });
  expect((await site.saved(inquiry.messageId)).fields).toMatchObject({
    MTYP: 'INQ',
    SREF: reference,
    RREF: 'FED0001',
    ...CONTACT,
  });

  const last = resolution({ RREF: reference });
  await site.take(last);
  const snapshot = async () => [await site.show(id), await site.db.selectFrom('audit').select('id').execute()];
  const before = await snapshot();
  expect(await site.take(last.replaceAll('\r', ''))).toMatchObject({ matched: 0, opened: 0, repeated: 1 });
  expect(await snapshot()).toEqual(before);
  expect(before[0]).toMatchObject({ state: 'resolved', attention: null, followUps: [] });
  expect(before[0].history.map(({ words }) => words)).toEqual([
    'We opened the case, asking for a credit of $900.00.',
    'The Reserve Bank acknowledged the case.',
    'We asked how the case stands.',
    'The Reserve Bank resolved the case, with a credit of $900.00, as of 2026-03-03.',
  ]);
  expect(JSON.stringify(before[0])).not.toContain('5550001234');
  await site.take(acknowledgement({ RREF: reference, DRCV: 'Y' }));
  expect((await site.show(id)).state).toBe('resolved');
});

test('a faulty resolution, or one for another amount, waits for a person', async () => {
  const site = await deposited();
  const { id, reference } = await site.open();
  await site.take(resolution({ RREF: reference, AMT: '900' }));
  expect(await site.show(id)).toMatchObject({ state: 'open', attention: expect.stringMatching(/faults/) });
  await site.take(resolution({ RREF: reference, AMT: '90.00' }));
  expect(await site.show(id)).toMatchObject({
    state: 'resolved',
    attention: 'It was resolved for $90.00, not $900.00.',
  });
  await resolveCase(site.supervisor, { id, reason: 'Agreed by phone' });
  expect((await listCases(site.supervisor, { unfinished: true })).cases).toEqual([]);
  await expect(resolveCase(site.supervisor, { id, reason: 'Again' })).rejects.toThrow(/already resolved/);
});

test('an unknown case opens as received, finds its item, and can be answered', async () => {
  const site = await deposited();
  const request = {
    MTYP: 'OPEN',
    ITYP: 'INFO',
    ETYP: 'RFI',
    PROD: 'FWD',
    FCL: BANK,
    TCL: FED,
    CLED: '03032026',
    SEQ: '2',
    COM1: 'Who was the payee?',
  };
  const { opened } = await site.take(
    fromFed('CA1000', { ...request, SREF: 'F1', AMT: '200.00' }) +
      fromFed('CA1000', { ...request, SREF: 'F2', AMT: '201.00' }),
  );
  expect(opened).toBe(2);
  expect((await listCases(site.supervisor, {})).cases.map(({ itemId, origin }) => [itemId, origin])).toEqual([
    [null, 'received'],
    [2, 'received'],
  ]);
  await expect(followUp(site.supervisor, { id: 1, type: 'CA7000' })).rejects.toThrow(/bank that opened/);
  await followUp(site.supervisor, { id: 1, type: 'CA2000', fields: { ...CONTACT, DRCV: 'N' } });
  const { messageId } = await followUp(site.supervisor, {
    id: 1,
    type: 'CA5000',
    fields: { COM1: 'Sample Water Company' },
  });
  expect((await site.saved(messageId)).fields).toMatchObject({
    SNDR: BANK,
    RCVR: FED,
    RREF: 'F1',
    ETYP: 'RFI',
    AMT: 20_000,
  });
  await site.take(fromFed('CA7000', { MTYP: 'CNCL', SREF: 'F2', AMT: '201.00', CLED: '03032026' }));
  expect([(await site.show(1)).state, (await site.show(2)).state]).toEqual(['resolved', 'cancelled']);
});

test('a refusal leaves nothing behind', async () => {
  const site = await deposited();
  await expect(site.open({ COM1: ':AMT =1.00' })).rejects.toThrow(/read as a tag/);
  await expect(site.open({ SBE: 12_500 })).rejects.toThrow(/at least \$25\.01/);
  await expect(site.take(acknowledgement() + acknowledgement({ SREF: '' }))).rejects.toThrow(/fed.txt, line 13/);
  const unsent = (await site.batchOf([check(201, 5000)])).items[0].id;
  await expect(draftCase(site.supervisor, { itemId: unsent })).rejects.toThrow(/has not left/);
  expect((await listCases(site.supervisor, {})).cases).toEqual([]);

  const { id, messageId } = await site.open();
  const ours = await bytesOf(await downloadMessage(site.supervisor, { id: messageId }));
  await expect(site.take(acknowledgement() + ours)).rejects.toThrow(/written here/);
  await followUp(site.supervisor, { id, type: 'CA7000' });
  expect((await listCases(site.supervisor, {})).cases.map(({ state }) => state)).toEqual(['cancelled']);
  const bytes = Buffer.from(String(ours).replace('1,000.00', '2,000.00'));
  await site.db.updateTable('adjustmentEvents').set({ bytes }).where('id', '=', messageId).execute();
  await expect(site.saved(messageId)).rejects.toThrow(/failed its check/);
});

test('only a supervisor with the item’s account sees or touches a case', async () => {
  const site = await deposited();
  const { id } = await site.open();
  const outsider = { ...site.supervisor, user: { ...site.supervisor.user, accountIds: [2] } };
  for (const operation of [draftCase, openCase, showCase, followUp, downloadMessage, resolveCase]) {
    for (const who of [outsider, site.operator])
      await expect(operation(who, { id, itemId: 1, reason: 'x' })).rejects.toMatchObject({ kind: 'forbidden' });
  }
  await expect(site.take(acknowledgement(), outsider)).rejects.toMatchObject({ kind: 'forbidden' });
  expect((await listCases(outsider, {})).cases).toEqual([]);
});

test.each([
  ['DB', 'a debit'],
  ['NA', 'no entry'],
])('a case that asked for a credit and is resolved with %s waits for a person', async (NTRY, words) => {
  const site = await deposited();
  const { id, reference } = await site.open();
  await site.take(resolution({ RREF: reference, NTRY }));
  expect((await site.show(id)).attention).toContain(`asked for a credit, and was resolved with ${words}`);
});
