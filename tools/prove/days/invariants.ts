// What must be true after every step. The numbers are those of the invariants in docs/architecture.md.

import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { sumCents } from '../../../src/domain/money/money.ts';
import { upkeep, verifyTrail } from '../../../src/lockbox/core/index.ts';
import { provePostings } from '../../../src/lockbox/records/applications/index.ts';
import { itemRows, listedItems } from '../../../src/lockbox/records/items/index.ts';
import { getAccount } from '../../../src/lockbox/settings/accounts/index.ts';
import { proveBooks } from '../../../src/lockbox/top/maintenance/books.ts';
import { judgeAgain } from '../../../src/lockbox/work/approval/index.ts';
import type { Database } from '../../../src/store/schema.ts';
import { coveredIn, postedFor } from './supervisor.ts';
import { type BankedCheck, isAmountOf, isBanked, type PlayedSite, paymentOf, programAt, type World } from './world.ts';

/** As the bank takes it. */
export function requireRightCheck(world: World, held: BankedCheck): void {
  const { serial, cents, credited } = held;
  assert.ok(!isBanked(world, serial), `4: the bank has check ${serial} twice.`);
  assert.ok(isAmountOf(paymentOf(world, held), cents), `Check ${serial} reached the bank for a wrong amount.`);
  const approved = world.approvedFor.get(serial);
  if (approved && credited)
    assert.equal(credited, approved, `8: check ${serial} was credited to an account that its approver did not see.`);
}

function requireReceivables(world: World): void {
  for (const [serial, accounts] of world.receivables) {
    const payment = paymentOf(world, { serial });
    const { owner, cents } = payment;
    const posted = postedFor(world, serial);
    assert.ok(
      posted === 0 || isAmountOf(payment, posted),
      `7: ${posted} cents are posted for check ${serial}, of ${cents}.`,
    );
    for (const account of accounts.keys())
      assert.ok(
        account === '' || Number(account) === owner,
        `Check ${serial}, from ${owner}, was posted to ${account}.`,
      );
  }
}

async function requireBooks(db: Database): Promise<void> {
  assert.equal((await proveBooks(db)).differenceCents, 0, '4: the files and the items disagree.');
  assert.equal(
    (await provePostings(db)).find(({ faultyItem }) => faultyItem)?.faultyItem,
    undefined,
    '7: an item applies what it did not pay.',
  );
}

/** Each check of an approved batch applies its whole amount, and only to its writer's account. */
async function requireApplied(world: World, db: Database, batchId: number): Promise<void> {
  const rows = await db
    .selectFrom('items')
    .leftJoin('applications', (join) =>
      join.onRef('tenderId', '=', 'items.id').on('applications.state', '=', 'proposed'),
    )
    .select(['items.id', 'serial', 'items.cents as paid', 'applications.cents', 'applications.customerAccount'])
    .where((row) => row.and({ batchId, status: 'ready', 'items.kind': 'check' }))
    .execute();
  for (const shares of Map.groupBy(rows, ({ id }) => id).values()) {
    const { serial, owner } = paymentOf(world, shares[0]);
    assert.equal(
      sumCents(shares.map(({ cents }) => cents ?? 0)),
      shares[0].paid,
      `7: check ${serial} applies what it did not pay.`,
    );
    for (const { customerAccount } of shares)
      assert.ok(
        !customerAccount || Number(customerAccount) === owner,
        `Check ${serial}, from ${owner}, is approved for ${customerAccount}.`,
      );
  }
}

async function requireAsApproved(world: World, site: PlayedSite, batchId: number): Promise<void> {
  const { db } = site.desk;
  const { maxItemCents } = (await getAccount(db, 1)).settings;
  const approved = site.approvals.get(batchId);
  for (const [id, now] of await coveredIn(site, batchId)) {
    if (approved) assert.equal(now.values, approved.get(id)?.values, `8: item ${id} is not as its approver saw it.`);
    const isOverLimit = maxItemCents > 0 && (world.payments.get(now.serial)?.cents ?? 0) > maxItemCents;
    assert.ok(
      !isOverLimit || world.letPastLimit.has(now.serial),
      `8: check ${now.serial} is approved, and over the limit.`,
    );
  }
  await requireApplied(world, db, batchId);
}

const verdictsIn = async (db: Database, batchId: number) =>
  (await listedItems(db, await itemRows(db, batchId))).map(
    ({ id, status, cents, customerAccount, transactionId, holds }) =>
      [id, status, cents, customerAccount, transactionId, ...holds.map(({ cause }) => cause)].join(' '),
  );

/** The step has just judged it. Other batches may have brought new evidence since, so one change is allowed. */
async function requireSettled(site: PlayedSite, batchId: number): Promise<void> {
  await upkeep(programAt(site), 'batch.judge', async (inner) => {
    const judged = () => judgeAgain(inner, batchId).then(() => verdictsIn(inner.db, batchId));
    const before = await verdictsIn(inner.db, batchId);
    const once = await judged();
    if (!isDeepStrictEqual(once, before))
      assert.deepEqual(await judged(), once, `9: batch ${batchId} changed when it was judged twice.`);
  });
}

/** Gives the check to run after each step. It passes over a site, or a batch, that has not changed since the last. */
export function watchInvariants(world: World): () => Promise<void> {
  const stamps = new Map<string, unknown>();
  const hasChanged = (name: string, stamp: unknown): boolean =>
    stamps.get(name) !== stamp && Boolean(stamps.set(name, stamp));

  return async () => {
    requireReceivables(world);
    for (const site of [world.centre, world.branch]) {
      const { db } = site.desk;
      const last = await db.selectFrom('audit').select('hash').orderBy('id', 'desc').limit(1).executeTakeFirst();
      if (!hasChanged(site.name, last?.hash)) continue;
      await requireBooks(db);
      const batches = await db
        .selectFrom('batches')
        .innerJoin('items', 'batchId', 'batches.id')
        .select(({ fn }) => ['batches.id', 'state', fn.sum('items.version').as('versions')])
        .where('state', 'in', ['open', 'approved'])
        .groupBy('batches.id')
        .execute();
      for (const { id, state, versions } of batches) {
        if (state === 'approved') await requireAsApproved(world, site, id);
        else site.approvals.delete(id);
        if (hasChanged(`${site.name} ${id}`, `${state} ${versions}`)) await requireSettled(site, id);
      }
    }
  };
}

/** Once all is sent and posted: what a branch handed over is at the centre, and what the bank holds is posted. */
export async function requireNothingLost(world: World): Promise<void> {
  const checksAt = ({ desk }: PlayedSite) =>
    desk.db
      .selectFrom('items')
      .innerJoin('batches', 'batches.id', 'batchId')
      .select(['serial', 'status', 'fate', 'state'])
      .where('kind', '=', 'check')
      .execute();
  const atCentre = await checksAt(world.centre);
  for (const { serial, status } of await checksAt(world.branch))
    assert.ok(
      status !== 'sent' || atCentre.some((each) => each.serial === serial),
      `The centre has lost the branch's check ${serial}.`,
    );
  for (const item of atCentre.filter(
    ({ state, status, fate }) => state === 'sent' && status === 'sent' && fate === null,
  )) {
    const payment = paymentOf(world, item);
    const { serial, forgotten } = payment;
    if (!forgotten && isBanked(world, serial))
      assert.ok(isAmountOf(payment, postedFor(world, serial)), `7: check ${serial} is deposited, and not posted.`);
  }
  for (const { desk } of [world.centre, world.branch]) assert.equal((await verifyTrail(desk.db)).problem, null);
}
