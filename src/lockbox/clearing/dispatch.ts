// Sends approved work on its way: one file for each partner and each way of clearing, and a report of what stayed.
import { sql } from 'kysely';
import { z } from 'zod';
import { wallClock } from '../../domain/calendar.ts';
import { InputError } from '../../domain/errors.ts';
import { type Cents, sumCents } from '../../domain/money/money.ts';
import { isPayment } from '../../domain/reading/reading.ts';
import { fromJson, toJson } from '../../store/json.ts';
import { type Batch, completeIfDone, getBatch } from '../batches/batch.ts';
import { id, nothing } from '../inputs.ts';
import { holding } from '../lock.ts';
import { type Context, change, operation, SUPERVISORS } from '../operation.ts';
import { dueAgain } from '../returns/again.ts';
import { sendBackDue } from '../returns/send-back.ts';
import { unpack } from '../review/item.ts';
import { getAccount } from '../set-up/accounts.ts';
import { getOrganisation } from '../set-up/organisation.ts';
import { allProfiles, type Profile } from '../set-up/profiles.ts';
import { ship } from '../sites/shipping.ts';
import { oneTimeCode, requireCode } from '../users/codes.ts';
import { type ByImage, depositorOf, makeCashLetters } from './cash-letter.ts';
import { printEndorsement } from './checks.ts';
import { type ByAch, makeDebitFile } from './debit-file.ts';
import { type ClearingRules, clearingRules, decideClearing, profileIn } from './decide.ts';
import { makeOnUsList } from './on-us-list.ts';
import { makePaperList } from './paper-list.ts';
import { nearestWindow } from './schedule.ts';
import { consignmentFor, type MadeFile, type Outgoing } from './store-file.ts';

export interface DispatchReport {
  left: MadeFile[];
  stayed: { batchId: number; count: number; cents: Cents; reason: string }[];
}

export interface Order {
  /** Every batch that the user may see, unless given. */
  batchIds?: number[];
  /** Every partner, unless given. */
  profileIds?: number[];
  /** Where a command wants the files. */
  folder?: string;
}

/** Work is taken this many checks at a time, so that memory does not grow with the day's volume. */
const ROUND_ITEMS = 20_000;

function stay(report: DispatchReport, items: Pick<Outgoing, 'batchId' | 'cents'>[], reason: string): void {
  for (const [batchId, some] of Map.groupBy(items, (item) => item.batchId)) {
    report.stayed.push({ batchId, count: some.length, cents: sumCents(some.map(({ cents }) => cents)), reason });
  }
}

/** Decides afresh, since the directory, an opt-out or the routing table may have changed since approval. */
async function decideBatch(
  { db }: Context,
  rules: ClearingRules,
  batch: Batch,
  report: DispatchReport,
): Promise<Outgoing[]> {
  const account = await getAccount(db, batch.accountId);
  const rows = await db
    .selectFrom('items')
    .selectAll()
    .select((row) =>
      row
        .selectFrom('images')
        .select(sql<number>`coalesce(sum(length(tiff)), 0)`.as('size'))
        .whereRef('itemId', '=', 'items.id')
        .as('imageBytes'),
    )
    .where('batchId', '=', batch.id)
    .where('status', '=', 'ready')
    .orderBy('position')
    .execute();
  const outgoing: Outgoing[] = [];
  for (const row of rows.filter(({ kind }) => isPayment(kind))) {
    const { clearing, problems } = await decideClearing(rules, batch, account, unpack(row));
    const item = {
      id: row.id,
      version: row.version,
      batchId: batch.id,
      accountId: batch.accountId,
      cents: row.cents ?? 0,
      imageBytes: Number(row.imageBytes),
    };
    if (clearing) outgoing.push({ ...item, clearing });
    else stay(report, [item], `Item ${row.id}: ${problems.join(' ')}`);
  }
  return outgoing;
}

async function consign(
  context: Context,
  profile: Profile,
  items: Outgoing[],
  folder: string | null,
): Promise<MadeFile[]> {
  const { db } = context;
  const consignment = await consignmentFor(context, profile, folder);
  const { businessDate } = consignment;
  const { method } = items[0].clearing;
  if (method === 'image' && profile.settings.printEndorsement) {
    for (const item of (items as ByImage[]).filter(({ returnId }) => !returnId))
      await printEndorsement(db, profile, item.id, { ...(await depositorOf(db, item)), businessDate });
  }
  return change(context, 'file.make', async (inner) => {
    const made = await {
      image: () => makeCashLetters(inner, consignment, items as ByImage[]),
      ach: () => makeDebitFile(inner, consignment, items as ByAch[]),
      paper: () => makePaperList(inner, consignment, items),
      'on-us': () => makeOnUsList(inner, consignment, items),
    }[method as Exclude<typeof method, 'centre'>]();
    for (const batchId of new Set(items.filter(({ returnId }) => !returnId).map((item) => item.batchId)))
      await completeIfDone(inner, batchId);
    return made;
  });
}

async function whyNotDue({ db, clock }: Context, { name, schedule }: Profile): Promise<string> {
  const office = await getOrganisation(db);
  const window = nearestWindow(schedule, office, clock(), 1);
  const when = window && wallClock(window, office.timeZone);
  return when
    ? `It waits for ${name}'s window at ${when.time.slice(0, 5)} on ${when.date}.`
    : `It waits for a supervisor to send it to ${name}.`;
}

/** Each file is a transaction of its own, so one that fails its checks keeps no other from leaving. */
export async function dispatch(context: Context, { batchIds, profileIds, folder }: Order): Promise<DispatchReport> {
  const { db, user, clock } = context;
  const rules = await clearingRules(context);
  const report: DispatchReport = { left: [], stayed: [] };
  const waiting = (
    await db.selectFrom('batches').selectAll().where('state', 'in', ['open', 'approved']).orderBy('id').execute()
  ).filter((batch) => (batchIds?.includes(batch.id) ?? true) && (user.accountIds?.includes(batch.accountId) ?? true));
  let round: Outgoing[] = [];
  const send = async () => {
    for (const items of Map.groupBy(round, ({ clearing }) => `${clearing.profileId} ${clearing.method}`).values()) {
      const profile = profileIn(rules, items[0].clearing.profileId);
      try {
        if (profileIds?.includes(profile.id) ?? true)
          report.left.push(...(await consign(context, profile, items, folder ?? null)));
        else stay(report, items, await whyNotDue(context, profile));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        stay(report, items, error.message);
      }
    }
    round = [];
  };
  for (const batch of waiting) {
    if (batch.state === 'approved' && (await getAccount(db, batch.accountId)).centreId) {
      report.left.push(...(await ship(context, batch.id)));
    } else if (batch.state === 'approved') {
      round.push(...(await decideBatch(context, rules, batch, report)));
    } else {
      const unsent = await db
        .selectFrom('items')
        .select(['kind', 'cents'])
        .where('batchId', '=', batch.id)
        .where('status', 'in', ['held', 'ready'])
        .execute();
      stay(
        report,
        unsent.filter(({ kind }) => isPayment(kind)).map(({ cents }) => ({ batchId: batch.id, cents: cents ?? 0 })),
        'It is not approved yet.',
      );
    }
    if (round.length >= ROUND_ITEMS) await send();
  }
  if (!batchIds) round = round.concat(await dueAgain(context));
  await send();
  if (!batchIds && !user.accountIds) report.left.push(...(await sendBackDue(context, { profileIds, folder })));
  if (report.left.length + report.stayed.length > 0)
    await db
      .insertInto('dispatches')
      .values({ at: clock().toISOString(), by: user.name, report: toJson<unknown>(report) })
      .execute();
  return report;
}

/** Sends approved work now, without waiting for a window. */
export const sendNow = operation(
  SUPERVISORS,
  z.object({ batchId: id.optional(), code: oneTimeCode }),
  async (context, { batchId, code }) => {
    if (batchId) await getBatch(context, batchId);
    await requireCode(context, code);
    const report = await dispatch(context, { batchIds: batchId ? [batchId] : undefined });
    context.clerk.wake();
    return report;
  },
);

/** Dispatches to each partner whose window has come, even one that came while the program was not running. */
export async function dispatchDue(context: Context): Promise<void> {
  const { db, clock } = context;
  const [office, now] = [await getOrganisation(db), clock()];
  const due = (await allProfiles(db)).filter(
    ({ schedule, dispatchedAt }) => (nearestWindow(schedule, office, now, -1)?.toISOString() ?? '') > dispatchedAt,
  );
  if (due.length === 0) return;
  const profileIds = due.map((profile) => profile.id);
  await holding(context, 'dispatch', false, async () => {
    await dispatch(context, { profileIds });
    await db.updateTable('profiles').set({ dispatchedAt: now.toISOString() }).where('id', 'in', profileIds).execute();
  });
}

/** The latest reports. They cover every account, so someone who is limited to some sees only their own. */
export const listDispatches = operation(SUPERVISORS, nothing, async ({ db, user }) => {
  const rows = await db
    .selectFrom('dispatches')
    .selectAll()
    .$if(user.accountIds !== null, (query) => query.where('by', '=', user.name))
    .orderBy('id', 'desc')
    .limit(10)
    .execute();
  return rows.map((row) => ({ ...row, report: fromJson(row.report) as DispatchReport }));
});
