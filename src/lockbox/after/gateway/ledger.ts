// The record of each payment, return and advice: what became of it, and whether it has been seen before.
import { createHash } from 'node:crypto';
import type { Insertable, Selectable } from 'kysely';
import type { IsoDate } from '../../../domain/calendar.ts';
import { type Gateway, type Reason, type Summary, Unconvertible } from '../../../formats/gateway/index.ts';
import type { Framing } from '../../../formats/swift/index.ts';
import type { Database, Tables } from '../../../store/schema.ts';

export type GatewayItem = Selectable<Tables['gatewayItems']>;

/** One file's conversion. `db` is its transaction. */
export interface Run {
  db: Database;
  gateway: Gateway & { framing: Framing };
  fileId: number;
  direction: GatewayItem['direction'];
  businessDate: IsoDate;
  /** The organisation's calendar and clock. */
  now: { date: IsoDate; time: string };
  /** The first business date on which a payment is looked for as a repeat. */
  lookBackTo: IsoDate;
  /** Things worth knowing that need no one to act. */
  notices: Set<string>;
}

/** What a conversion makes of a good item. */
export interface Decision<Output> {
  row: Partial<Insertable<Tables['gatewayItems']>>;
  /** Null for a debit advice. */
  output: Output | null;
  /** Marks the earlier items that this one answers, once it has an id. */
  mark?(id: number): Promise<unknown>;
}

class Repeat extends Unconvertible {}

/** A hash, as the parts may include an account number. */
const keyOf = (parts: unknown[]): string => createHash('sha256').update(JSON.stringify(parts)).digest('base64url');

/** Gives the key by which a later copy will be known. */
export async function requireNew({ db, lookBackTo }: Run, ...identity: unknown[]): Promise<string> {
  const repeatKey = keyOf(identity);
  const earlier = await db
    .selectFrom('gatewayItems')
    .select(['fileId', 'position', 'businessDate'])
    .where('repeatKey', '=', repeatKey)
    .orderBy('id', 'desc')
    .executeTakeFirst();
  if (!earlier || earlier.businessDate < lookBackTo) return repeatKey;
  throw new Repeat(`It repeats item ${earlier.position} of conversion ${earlier.fileId}, of ${earlier.businessDate}.`);
}

/** The payment that a return sends back, which went the other way. The latest, if the number has come round again. */
export async function paymentReturned(
  { db, direction }: Run,
  by: 'reference' | 'trace',
  value: string,
): Promise<GatewayItem> {
  const sameNumber = await db.selectFrom('gatewayItems').selectAll().where(by, '=', value).orderBy('id').execute();
  const payment = sameNumber.findLast(
    (each) => each.direction !== direction && each.kind === 'payment' && each.outcome === 'converted',
  );
  const name = by === 'trace' ? 'trace number' : by;
  if (!payment) throw new Unconvertible(`No payment that the gateway sent has the ${name} ${value}.`);
  if (payment.returnId !== null) throw new Repeat(`Its payment was already returned, on ${payment.returnedOn}.`);
  return payment;
}

export const markReturned =
  ({ db, businessDate }: Run, payment: GatewayItem, { achCode, foreignCode, meaning }: Reason) =>
  (returnId: number) =>
    db
      .updateTable('gatewayItems')
      .set({ returnId, returnedOn: businessDate, returnReason: `${achCode}/${foreignCode} ${meaning}` })
      .where('id', '=', payment.id)
      .execute();

/** Records one item, converted or set aside. `decide` must change nothing that a refusal would need undone. */
export async function enter<Output>(
  { db, fileId, direction, businessDate }: Run,
  { position, summary, faults }: { position: number; summary: Summary; faults: string[] },
  decide: () => Promise<Decision<Output>>,
): Promise<{ id: number; output: Output | null }> {
  const setAside = (outcome: GatewayItem['outcome'], reason: string) => ({ row: { outcome, reason }, output: null });
  const { row, output, mark }: Decision<Output> =
    faults.length > 0
      ? setAside('set-aside', faults.slice(0, 5).join(' '))
      : await decide().catch((error) => {
          if (!(error instanceof Unconvertible)) throw error;
          return setAside(error instanceof Repeat ? 'repeated' : 'set-aside', error.message);
        });
  const { id } = await db
    .insertInto('gatewayItems')
    .values({ ...summary, fileId, position, direction, businessDate, outcome: 'converted', ...row })
    .returning('id')
    .executeTakeFirstOrThrow();
  await mark?.(id);
  return { id, output };
}
