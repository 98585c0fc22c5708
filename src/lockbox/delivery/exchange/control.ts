// A controlling site. It never sees a file: it checks and follows each one's transmittal, and compares the two ends.

import { z } from 'zod';
import { instantOf, TIME_OF_DAY } from '../../../domain/calendar.ts';
import { keysOf } from '../../../domain/keys.ts';
import { dollars } from '../../../domain/money/money.ts';
import {
  DISPOSITIONS,
  TRANSFER_STEPS,
  type TransferStep,
  type Transmittal,
} from '../../../domain/workflow/exchange.ts';
import { fromJson, toJson } from '../../../store/json.ts';
import type { Database } from '../../../store/schema.ts';
import {
  ADMINISTRATORS,
  action,
  type Change,
  change,
  found,
  id,
  isoDate,
  itemCents,
  line,
  nothing,
  operation,
  Refusal,
  totalCents,
  upkeep,
} from '../../core/index.ts';
import { getOrganisation, today } from '../../settings/organisation/index.ts';
import { type Site, siteOperation } from '../sites/index.ts';

const transmittalSchema: z.ZodType<Transmittal, Transmittal> = z.object({
  key: line(60),
  from: line(10),
  to: line(10),
  businessDate: isoDate,
  count: z.int().min(0),
  cents: totalCents,
  sha256: line(64),
  returns: z.boolean(),
  imagesOnly: z.boolean(),
  resend: z.boolean(),
});

const peerAt = (db: Database, routing: string) =>
  db.selectFrom('sites').selectAll().where('kind', '=', 'peer').where('routing', '=', routing).executeTakeFirst();
const transferOf = (db: Database, key: string) =>
  db.selectFrom('transfers').selectAll().where('key', '=', key).executeTakeFirst();
type Transfer = NonNullable<Awaited<ReturnType<typeof transferOf>>>;

async function requireAllowed(
  { db, clock }: Change,
  [from, to]: Site[],
  sent: Transmittal,
  known: Transfer | undefined,
): Promise<void> {
  const partnership = await db
    .selectFrom('partnerships')
    .select('deadline')
    .where('fromId', '=', from.id)
    .where('toId', '=', to.id)
    .executeTakeFirst();
  if (!partnership) throw new Refusal(`${from.name} has no partnership that lets it send to ${to.name}.`);
  const sameTry =
    known && fromJson(known.sent).sha256 === sent.sha256 && Object.keys(fromJson(known.steps)).length === 1;
  if (known && !sameTry && !sent.resend)
    throw new Refusal('A file with this header has been sent before, and this one is not marked as a resend.');
  if (!known && clock() > instantOf(sent.businessDate, partnership.deadline, (await getOrganisation(db)).timeZone))
    throw new Refusal(
      `The deadline for ${sent.businessDate} was ${partnership.deadline}. Withdraw the file, and send its work again.`,
    );
}

/** Both ends' words on one file. `hashes` are those of the copies that the sender has reported. */
interface Ends {
  sent: Transmittal;
  received: Transmittal | null;
  hashes: string[];
  withdrawn: 0 | 1;
}

function endsOf(known: Transfer): Ends {
  const sent = fromJson(known.sent);
  const hashes = fromJson(known.hashes) ?? (fromJson(known.steps)['in-route'] ? [sent.sha256] : []);
  return { sent, hashes, received: fromJson(known.received), withdrawn: known.withdrawn };
}

function afterReport(before: Ends | undefined, isSending: boolean, transmittal: Transmittal): Ends {
  const ends = before ?? { sent: transmittal, received: null, hashes: [], withdrawn: 0 };
  if (!isSending) return { ...ends, received: transmittal };
  return { ...ends, sent: transmittal, hashes: [...new Set([...ends.hashes, transmittal.sha256])], withdrawn: 0 };
}

function differenceOf({ sent, received: got, hashes, withdrawn }: Ends, [from, to]: Site[]): string | null {
  if (withdrawn) return `${from.name} has withdrawn this file.`;
  if (!got) return null;
  if (hashes.length === 0) return `${from.name} sent no transmittal for this file.`;
  if (sent.count !== got.count || sent.cents !== got.cents)
    return `${from.name} sent ${sent.count} items for ${dollars(sent.cents)}, and ${to.name} has ${got.count} for ${dollars(got.cents)}.`;
  return hashes.includes(got.sha256) ? null : 'The totals agree, but the file was changed on the way.';
}

/** Once a copy has been taken in, the verdict on that copy stands, whatever comes later. A difference is never forgotten. */
function verdictOn(
  known: Transfer | undefined,
  latest: string | null,
): Pick<Transfer, 'difference' | 'earlierDifference'> {
  const difference = known && fromJson(known.steps).validated ? known.difference : latest;
  const other = [known?.difference, latest].find((each) => each && each !== difference);
  return { difference, earlierDifference: known?.earlierDifference ?? other ?? null };
}

async function recordStep(
  inner: Change,
  siteId: number,
  step: TransferStep,
  name: string,
  transmittal: Transmittal,
): Promise<{ difference: string | null }> {
  const { db, clock, note } = inner;
  const isSending = step === 'in-route' || step === 'delivered';
  const from = await peerAt(db, transmittal.from);
  const to = await peerAt(db, transmittal.to);
  const isItsOwn =
    (isSending ? from : to)?.id === siteId && transmittal.key.startsWith(`${transmittal.from} ${transmittal.to} `);
  if (!from || !to || !isItsOwn)
    throw new Refusal(
      `A file from ${transmittal.from} to ${transmittal.to} is not between this site and an enrolled partner.`,
    );

  const known = await transferOf(db, transmittal.key);
  if (step === 'in-route') await requireAllowed(inner, [from, to], transmittal, known);
  const ends = afterReport(known && endsOf(known), isSending, transmittal);
  const difference = differenceOf(ends, [from, to]);
  const values = {
    ...verdictOn(known, difference),
    sent: toJson(ends.sent),
    received: ends.received && toJson(ends.received),
    hashes: toJson(ends.hashes),
    withdrawn: ends.withdrawn,
    steps: toJson<Partial<Record<TransferStep, string>>>({
      [step]: clock().toISOString(),
      ...fromJson(known?.steps ?? null),
    }),
  };
  await db
    .insertInto('transfers')
    .values({
      key: transmittal.key,
      fromId: from.id,
      toId: to.id,
      name,
      businessDate: transmittal.businessDate,
      ...values,
    })
    .onConflict((conflict) => conflict.column('key').doUpdateSet(values))
    .execute();
  const isNews =
    !known || !fromJson(known.steps)[step] || known.received !== values.received || known.sent !== values.sent;
  if (isNews)
    note({ detail: `${name}, from ${from.name} to ${to.name}: ${TRANSFER_STEPS[step]}. ${difference ?? ''}`.trim() });
  return { difference };
}

/** The sender reports the first two steps, and the receiver the last two. Each may be reported more than once, and in any order. */
export const reportTransfer = siteOperation(
  'peer',
  z.object({ step: z.enum(keysOf(TRANSFER_STEPS)), name: line(255), transmittal: transmittalSchema }),
  (context, { step, name, transmittal }) =>
    upkeep(context, 'transfer.report', (inner) => recordStep(inner, context.site.id, step, name, transmittal)),
);

/** A file that has not been taken in never will be. One that has stands, and its receiver will know its checks if they come again. */
export const withdrawTransfer = siteOperation('peer', z.object({ key: line(60) }), (context, { key }) =>
  upkeep(context, 'transfer.withdraw', async ({ db, note }) => {
    const known = await transferOf(db, key);
    if (known?.fromId !== context.site.id || fromJson(known.steps).validated) return;
    const verdict = verdictOn(known, `${context.site.name} has withdrawn this file.`);
    await db
      .updateTable('transfers')
      .set({ ...verdict, withdrawn: 1 })
      .where('key', '=', key)
      .execute();
    note({ detail: `${known.name} is withdrawn.` });
  }),
);

/** The receiver's total of a file's checks that it has dropped as duplicates or voided. */
export const reportDropped = siteOperation(
  'peer',
  z.object({ key: line(60), cents: totalCents }),
  (context, { key, cents }) =>
    change(context, 'transfer.drop', async ({ db, note }) => {
      const transfer = found(await transferOf(db, key), 'transfer');
      if (transfer.toId !== context.site.id) throw new Refusal('That file was not sent to this site.');
      await db.updateTable('transfers').set({ droppedCents: cents }).where('key', '=', key).execute();
      note({ detail: `${dollars(cents)} of ${transfer.name} does not stand.` });
    }),
);

/** The receiver's word on one item of a file, by the sender's sequence number. */
export const reportDisposition = siteOperation(
  'peer',
  z.object({
    key: line(60),
    sequence: line(20),
    kind: z.enum(keysOf(DISPOSITIONS)),
    reason: line(2),
    cents: itemCents,
  }),
  (context, { key, ...said }) =>
    change(context, 'transfer.dispose', async (inner) => {
      const { db, note } = inner;
      const transfer = found(await transferOf(db, key), 'transfer');
      if (transfer.toId !== context.site.id) throw new Refusal('That file was not sent to this site.');
      const identity = { transferId: transfer.id, sequence: said.sequence, kind: said.kind };
      if (
        await db
          .selectFrom('dispositions')
          .select('id')
          .where((row) => row.and(identity))
          .executeTakeFirst()
      )
        return;
      await db
        .insertInto('dispositions')
        .values({ ...said, transferId: transfer.id, date: await today(inner) })
        .execute();
      note({
        detail: `${DISPOSITIONS[said.kind]} of item ${said.sequence} in ${transfer.name}, ${dollars(said.cents)}.`,
      });
    }),
);

export const dispositionsForPeer = siteOperation(
  'peer',
  z.object({ cursor: z.int().min(0) }),
  ({ db, site }, { cursor }) =>
    db
      .selectFrom('dispositions')
      .innerJoin('transfers', 'transfers.id', 'transferId')
      .innerJoin('sites', 'sites.id', 'toId')
      .select([
        'dispositions.id',
        'sequence',
        'dispositions.kind',
        'reason',
        'cents',
        'sites.name as partner',
        'transfers.name as file',
      ])
      .where('fromId', '=', site.id)
      .where('dispositions.id', '>', cursor)
      .orderBy('dispositions.id')
      .limit(1000)
      .execute(),
);

export const listPartnerships = operation(ADMINISTRATORS, nothing, ({ db }) =>
  db.selectFrom('partnerships').selectAll().orderBy('fromId').orderBy('toId').execute(),
);

const partnership = z.object({
  fromId: id,
  toId: id,
  deadline: z.string().trim().regex(TIME_OF_DAY, 'Give a 24-hour time such as 23:30.'),
});

export const savePartnerships = action(
  'partnerships.save',
  ADMINISTRATORS,
  z.object({ partnerships: z.array(partnership).max(2000) }),
  async ({ db, note }, { partnerships }) => {
    const peers = await db.selectFrom('sites').select(['id', 'name']).where('kind', '=', 'peer').execute();
    const nameOf = (siteId: number) =>
      found(
        peers.find((peer) => peer.id === siteId),
        'exchange partner',
      ).name;
    await db.deleteFrom('partnerships').execute();
    for (const [at, row] of partnerships.entries()) {
      if (
        row.fromId === row.toId ||
        partnerships.findIndex((other) => other.fromId === row.fromId && other.toId === row.toId) < at
      )
        throw new Refusal(`Row ${at + 1}: Give each pair of two different partners once.`);
      note({ detail: `${nameOf(row.fromId)} may send to ${nameOf(row.toId)} until ${row.deadline}.` });
      await db.insertInto('partnerships').values(row).execute();
    }
  },
);
