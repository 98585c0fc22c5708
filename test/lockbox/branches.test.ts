import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { ship, takeShipments, visitCentre } from '../../src/lockbox/delivery/branches/index.ts';
import { packShipment, unpackShipment } from '../../src/lockbox/delivery/branches/shipment.ts';
import { deliverShipment } from '../../src/lockbox/delivery/branches/shipping.ts';
import { enterAcknowledgement, listFiles, takeByHand } from '../../src/lockbox/delivery/outbox/index.ts';
import {
  askerOf,
  getLink,
  inviteSite,
  joinSite,
  listLinks,
  revokeSite,
  saveSite,
} from '../../src/lockbox/delivery/sites/index.ts';
import { contentOf } from '../../src/lockbox/records/files/index.ts';
import { getAccount } from '../../src/lockbox/settings/accounts/index.ts';
import { getOrganisation } from '../../src/lockbox/settings/organisation/index.ts';
import { listDestroyable, searchItems } from '../../src/lockbox/top/archive/index.ts';
import { showHome } from '../../src/lockbox/top/reports/index.ts';
import { openBatch } from '../../src/lockbox/work/batches/index.ts';
import { keyItem, overrideHold, voidItem } from '../../src/lockbox/work/keying/index.ts';
import { makePosting } from '../../src/lockbox/work/posting/index.ts';
import { saveAccount, saveOrganisation } from '../../src/lockbox/work/set-up/index.ts';
import { daysPass, received, returnLetter, sent, unpaid } from '../support/bank.ts';
import { bytesOf, check, coupon, holdsOf, sampleDesk } from '../support/desk.ts';
import { scratchFolder } from '../support/scratch.ts';
import { enrol, listening } from '../support/sites.ts';
import { makeIdentity } from '../transport/servers/certificates.ts';

async function joined(centreSettings = {}) {
  const [centre, branch] = [await sampleDesk(centreSettings), await sampleDesk()];
  const server = await listening(centre);
  await enrol(branch, centre, server.url, { name: 'North', accountIds: [1] });
  await visitCentre(branch.system);
  async function sync(site = branch) {
    await visitCentre(site.system);
    await takeShipments(centre.system);
    await visitCentre(site.system);
  }
  const ask = await askerOf(branch.system, await getLink(branch.db, 'centre'));
  /** The bytes that a batch would travel as, and a way to send any. */
  async function packed(documents) {
    const { id } = await branch.batchOf(documents);
    await branch.approve(id);
    return bytesOf({ content: contentOf(branch.db, (await ship(branch.system, id))[0].id) });
  }
  return { centre, branch, server, sync, ask, packed };
}
const keyOf = (bytes) => createHash('sha256').update(bytes).digest('hex');
const outcomes = async (site, batchId) => (await site.batch(batchId)).items.map(({ outcome }) => outcome?.state);
const problemOf = async ({ administrator }) => (await listLinks(administrator, {}))[0].problem;

test('a branch’s payments clear with the centre’s own mail, post there, and each one’s end comes home', async () => {
  const { centre, branch, sync } = await joined({ maxItemCents: 900_000 });
  expect(await getAccount(branch.db, 1)).toMatchObject({ centreId: 1, settings: { maxItemCents: 900_000 } });
  await expect(branch.setAccount({ maxItemCents: 0 })).rejects.toThrow('The central site keeps this account');
  await centre.approve((await centre.batchOf([check(900, 900)])).id);
  await branch.approve((await branch.batchOf([coupon(7, 100), check(101, 100), check(102, 200)])).id);
  await sync();
  expect(await outcomes(branch, 1)).toEqual(['received', 'received', 'received']);
  expect((await listFiles(branch.supervisor, {})).files).toMatchObject([
    { state: 'accepted', count: 2, cents: 300, attention: null },
  ]);

  const [file] = await sent(centre);
  expect(file.items.map(({ cents }) => cents)).toEqual([900, 100, 200]);
  await sync();
  expect(await outcomes(branch, 1)).toEqual(['cleared', 'cleared', 'cleared']);
  expect((await makePosting(centre.supervisor, { customerId: 1 })).cents).toBe(1200);
  await expect(makePosting(branch.supervisor, { customerId: 1 })).rejects.toThrow('no payments');

  await received(centre, returnLetter([unpaid(file.items[2], 'A')], daysPass(centre, 1)));
  await sync();
  expect((await showHome(branch.operator, {})).cameBack).toMatchObject([
    { id: 3, outcome: { state: 'returned', detail: 'Not sufficient funds', centreItem: 4 } },
  ]);
  expect((await searchItems(centre.operator, { sequence: 3 })).items.map(({ id }) => id)).toContain(4);
  daysPass(branch, 200);
  expect(await listDestroyable(branch.supervisor, {})).toEqual([]);
});

test('a check that two branches scan is held at the centre, and the second learns that it was refused', async () => {
  const { centre, branch, server, sync } = await joined();
  const south = await sampleDesk();
  await enrol(south, centre, server.url, { name: 'South', accountIds: [1] });
  await visitCentre(south.system);
  for (const [site, serial] of [
    [branch, 102],
    [south, 103],
  ]) {
    await site.approve((await site.batchOf([check(101, 100), check(serial, serial)])).id);
    await sync(site);
  }
  expect(await outcomes(south, 1)).toEqual(['held', 'received']);
  await centre.on(voidItem, 3, { reason: 'A duplicate' });
  expect((await sent(centre))[0].items.map(({ cents }) => cents)).toEqual([100, 102, 103]);
  await sync(south);
  expect(await outcomes(south, 1)).toEqual(['refused', 'cleared']);
});

test('a branch’s ruling that two checks differ stands at the centre, and coupons alone travel too', async () => {
  const { centre, branch, sync } = await joined();
  await centre.batchOf([check(900, 900)]);
  const twin = () => check(0, 100, { line: '#990000013# 5550001234/' });
  const { items } = await branch.batchOf([twin(), twin()]);
  await branch.on(overrideHold, 2, { message: items[1].holds[0].message });
  await branch.approve(1);
  await branch.approve((await branch.batchOf([coupon(7, 100)], { workType: 'coupons-only' })).id);
  await sync();
  expect([await centre.batch(2), await centre.batch(3)]).toMatchObject([
    { state: 'approved', approvedBy: 'sample-supervisor at North' },
    { state: 'sent' },
  ]);
});

test('a branch works on while the centre is away, and sending resumes where it stopped and counts once', async () => {
  const { centre, branch, server, sync, ask, packed } = await joined();
  const bytes = await packed([check(101, 100)]);
  const [key, parts, sentParts] = [
    keyOf(bytes),
    [bytes.subarray(0, 500), bytes.subarray(500, 900), bytes.subarray(900)],
    [],
  ];
  const flaky = (route, input, ...rest) => {
    if (route === 'site.part' && sentParts.push(input.part) === 3) throw new Error('The line dropped.');
    return ask(route, input, ...rest);
  };
  await expect(deliverShipment(flaky, key, () => parts)).rejects.toThrow('dropped');
  for (let again = 0; again < 2; again++) await deliverShipment(flaky, key, () => parts);
  expect(sentParts).toEqual([0, 1, 2, 2]);
  await expect(takeByHand(branch.supervisor, { id: 1 })).rejects.toThrow('by itself');
  await expect(enterAcknowledgement(branch.supervisor, { id: 1, accepted: false, remark: 'x' })).rejects.toThrow(
    'by itself',
  );

  await server.close();
  await branch.approve((await branch.batchOf([check(102, 200)])).id);
  await visitCentre(branch.system);
  expect(await problemOf(branch)).toContain('cannot be reached');
  await listening(centre, { port: Number(new URL(server.url).port) });
  await sync();
  await sync();
  expect(await problemOf(branch)).toBeNull();
  expect((await sent(centre))[0].items.map(({ cents }) => cents)).toEqual([100, 200]);
});

test('the centre proves totals and images again, and takes nothing for another’s account', async () => {
  const { centre, ask, packed } = await joined();
  const shipment = unpackShipment(await packed([check(101, 100), check(102, 200)]));
  async function send(changes) {
    const bytes = packShipment({ ...shipment, ...changes });
    await deliverShipment(ask, keyOf(bytes), () => [bytes]);
    await takeShipments(centre.system);
    return deliverShipment(ask, keyOf(bytes), () => [bytes]);
  }
  await saveAccount(centre.administrator, { customerId: 1, profileId: 1, name: 'Another', number: '2', settings: {} });
  expect(await send({ accountId: 2 })).toMatchObject({
    state: 'refused',
    remark: expect.stringContaining('may not deposit'),
  });
  await expect(deliverShipment(ask, keyOf('other'), () => [Buffer.from('bytes')])).rejects.toThrow(
    'damaged on the way',
  );

  await send({ cents: 301 });
  expect(await centre.batch(1)).toMatchObject({
    state: 'open',
    totals: { imbalance: expect.stringContaining('$0.01 short') },
  });
  await centre.setProfile(1, { quality: { minInkPercent: 5 } });
  const [one, two] = shipment.items;
  await send({
    batch: 9,
    items: [
      { ...one, sequence: 8 },
      { ...two, sequence: 9, front: two.front.subarray(0, 400) },
    ],
  });
  expect(holdsOf(await centre.batch(2))).toEqual(['duplicate quality', 'image']);
});

test('a code works once, a revoked branch is shut out until it enrols again, and a withdrawn account closes', async () => {
  const { centre, branch, server, sync, ask } = await joined();
  await expect(ask('site.ledger', {}, z.unknown())).rejects.toThrow('only for a site of the kind');
  await revokeSite(centre.administrator, { id: 1 });
  await branch.approve((await branch.batchOf([check(101, 100)])).id);
  await sync();
  expect(await problemOf(branch)).toContain('revoked');
  const { code } = await inviteSite(centre.administrator, { id: 1 });
  await joinSite(branch.administrator, { url: server.url, code: code.toLowerCase().replaceAll('-', ' ') });
  await expect(joinSite(branch.administrator, { url: server.url, code })).rejects.toThrow('has been used');
  await sync();
  expect(await outcomes(branch, 1)).toEqual(['received']);

  const stale = await inviteSite(centre.administrator, { id: 1 });
  daysPass(centre, 4);
  await expect(joinSite(branch.administrator, { url: server.url, ...stale })).rejects.toThrow('run out');
  const { id } = await saveAccount(centre.administrator, {
    customerId: 1,
    profileId: 2,
    name: 'Another',
    number: '2',
    settings: {},
  });
  await saveSite(centre.administrator, { id: 1, name: 'North', accountIds: [id] });
  await sync();
  await expect(openBatch(branch.operator, { accountId: 1, workType: 'mixed' })).rejects.toThrow('no longer');
  expect(await openBatch(branch.operator, { accountId: 2, workType: 'mixed' })).toEqual({ id: 2 });
});

test('off loopback an address must be https, and a certificate must be trusted', async () => {
  const [centre, branch, { cert, key }] = [
    await sampleDesk(),
    await sampleDesk(),
    makeIdentity(scratchFolder(), 'centre'),
  ];
  const { url } = await listening(centre, { tls: { cert, key } });
  const { code } = await saveSite(centre.administrator, { name: 'North', accountIds: [1] });
  await expect(joinSite(branch.administrator, { url: 'http://centre.invalid', code })).rejects.toThrow('https://');
  await expect(joinSite(branch.administrator, { url, code })).rejects.toThrow(/self.signed/);
  expect(await joinSite(branch.administrator, { url, code, certificate: cert })).toMatchObject({
    kind: 'branch',
    name: 'North',
  });
});

test('a branch cannot turn off the centre’s dual control', async () => {
  const { branch } = await joined();
  const alone = { ...(await getOrganisation(branch.db)), dualControl: false };
  await expect(saveOrganisation(branch.administrator, alone)).rejects.toThrow('The central site requires dual control');
  await branch.batchOf([check(101, null)]);
  await branch.on(keyItem, 1, { cents: 100 }, branch.supervisor);
  await expect(branch.approve(1)).rejects.toThrow('Someone who did not work on this batch');
});
