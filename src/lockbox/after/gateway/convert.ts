// Takes a file of either network, and stores it, its items and its conversion in one transaction.

import { z } from 'zod';
import { addDays, wallClock } from '../../../domain/calendar.ts';
import { InputError } from '../../../domain/errors.ts';
import { keysOf } from '../../../domain/keys.ts';
import { type Cents, dollars } from '../../../domain/money/money.ts';
import { ENTRY_CLASSES, readAchInput, readSwiftInput } from '../../../formats/gateway/index.ts';
import { FieldError } from '../../../formats/layout/write.ts';
import { isNacha } from '../../../formats/nacha/index.ts';
import { isSwift } from '../../../formats/swift/index.ts';
import { toJson } from '../../../store/json.ts';
import { type Change, change, Refusal, upload } from '../../core/index.ts';
import { getOrganisation, today } from '../../settings/organisation/index.ts';
import { gatewayOperation } from './access.ts';
import type { Run } from './ledger.ts';
import { type Conversion, getConversion } from './report.ts';
import { getGateway } from './settings.ts';
import { convertToAch } from './to-ach.ts';
import { convertToSwift, type Output } from './to-swift.ts';

const convertInput = z.object({
  file: upload,
  /** Refuses a file that would go the other way. */
  direction: z.enum(['to-swift', 'to-ach']).optional(),
  /** In place of the one in the settings. */
  entryClass: z.enum(keysOf(ENTRY_CLASSES)).optional(),
});
type Input = z.output<typeof convertInput>;

interface Opened {
  direction: Run['direction'];
  fingerprint: string;
  count: number;
  /** Null where only the items say, since a return may leave its amount to be looked up. */
  cents: Cents | null;
  convert(run: Run): Promise<Output | null>;
}

const MOST_NOTICES = 20;

async function open({ file: { name, bytes }, direction: wanted }: Input): Promise<Opened> {
  const direction = isNacha(bytes) ? 'to-swift' : isSwift(bytes) ? 'to-ach' : null;
  if (!direction) {
    throw new InputError(`${name} is ${bytes.length ? 'neither a NACHA file nor a file of SWIFT messages' : 'empty'}.`);
  }
  if (wanted && wanted !== direction) {
    throw new InputError(`${name} is already a ${wanted === 'to-ach' ? 'NACHA' : 'SWIFT'} file. Use ${direction}.`);
  }
  if (direction === 'to-swift') {
    const { items, ...read } = await readAchInput(bytes, name);
    return { ...read, direction, count: items.length, convert: (run) => convertToSwift(run, items) };
  }
  const { items, fingerprint } = readSwiftInput(bytes, name);
  return { fingerprint, direction, count: items.length, cents: null, convert: (run) => convertToAch(run, items) };
}

async function store(inner: Change, { file, entryClass }: Input, opened: Opened): Promise<Conversion> {
  const { db, clock, user, note } = inner;
  const { direction, fingerprint, count } = opened;
  const settings = await getGateway(db);
  const organisation = await getOrganisation(db);
  const businessDate = await today(inner);
  const earlier = await db
    .selectFrom('gatewayFiles')
    .select(['id', 'businessDate'])
    .where('fingerprint', '=', fingerprint)
    .orderBy('id')
    .executeTakeFirst();
  const { id: fileId } = await db
    .insertInto('gatewayFiles')
    .values({
      name: file.name.replace(/^.*[\\/]/s, '').replace(/\p{C}/gu, ''),
      fingerprint,
      direction,
      businessDate,
      takenAt: clock().toISOString(),
      takenBy: user.name,
      inCount: count,
      inCents: 0,
      outCount: 0,
      outCents: 0,
      notices: toJson<string[]>([]),
      input: file.bytes,
    })
    .returning('id')
    .executeTakeFirstOrThrow();
  const run: Run = {
    db,
    gateway: { ...settings, entryClass: entryClass ?? settings.entryClass },
    fileId,
    direction,
    businessDate,
    now: wallClock(clock(), organisation.timeZone),
    // A file that has come before is compared with all of the past, however long ago that was.
    lookBackTo: earlier ? '' : addDays(businessDate, -organisation.duplicateDays),
    notices: new Set(),
  };
  const output = await opened.convert(run).catch((error) => {
    throw error instanceof FieldError ? new Refusal(`${file.name}: ${error.message} Split the file.`) : error;
  });
  // The same file is welcome again only for items that were set aside and have since been put right.
  if (earlier && !output) {
    throw new Refusal(
      `${file.name} was already taken in on ${earlier.businessDate}, as conversion ${earlier.id}, and nothing more in it can be converted. That conversion's file can be downloaded again.`,
    );
  }
  const items = db.selectFrom('gatewayItems').where('fileId', '=', fileId);
  const { total } = await items.select(({ fn }) => fn.sum('cents').as('total')).executeTakeFirstOrThrow();
  await db
    .updateTable('gatewayFiles')
    .set({
      inCents: opened.cents ?? Number(total),
      outCount: output?.count ?? 0,
      outCents: output?.cents ?? 0,
      notices: toJson([...run.notices].slice(0, MOST_NOTICES)),
      outputName: output && `gateway-${businessDate}-${fileId}.${direction === 'to-ach' ? 'ach' : 'fin'}`,
      output: output?.bytes ?? null,
    })
    .where('id', '=', fileId)
    .execute();
  const conversion = await getConversion(db, fileId);
  if (!conversion.balanced) throw new Refusal(`${file.name} does not balance with its conversion. Nothing was kept.`);
  const { out, setAside } = conversion;
  note({
    detail: `Conversion ${fileId}, of ${conversion.name}: ${out.count} out, ${dollars(out.cents)}; ${setAside.count} set aside.`,
  });
  return conversion;
}

export const convertGatewayFile = gatewayOperation(convertInput, async (context, input) => {
  const opened = await open(input);
  return change(context, 'gateway.convert', (inner) => store(inner, input, opened));
});
