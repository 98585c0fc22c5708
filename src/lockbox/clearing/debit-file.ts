// Makes a partner's NACHA file of converted checks.

import { wallClock } from '../../domain/calendar.ts';
import type { Clearing } from '../../domain/workflow/clearing.ts';
import { type Debit, effectiveDateAfter, type Originator, validate, writeDebits } from '../../formats/nacha/index.ts';
import { nextNumber, takeNumbers } from '../../store/counters.ts';
import type { Change } from '../operation.ts';
import { found } from '../refusal.ts';
import { keepCorrection } from '../returns/corrections.ts';
import { getOrganisation } from '../set-up/organisation.ts';
import {
  addFile,
  type Consignment,
  contentOf,
  fileSerial,
  type MadeFile,
  markPresented,
  type Outgoing,
  putContent,
  requireReadBack,
} from './store-file.ts';

export type ByAch = Outgoing<Extract<Clearing, { method: 'ach' }>>;

/** A trace number has seven digits of its own. The series starts again well before they run out. */
const TRACE_SERIES = 9_000_000;

/** What tells a file from every other. `entries` counts offset entries too. */
export async function stampDebitFile({ db, clock }: Change, originator: Originator, entries: number) {
  const { timeZone, sample } = await getOrganisation(db);
  const createdAt = clock();
  const { date } = wallClock(createdAt, timeZone);
  return {
    createdAt,
    timeZone,
    numberInDay: await nextNumber(db, `ach ${originator.destinationRouting} ${date}`),
    firstSequence: (((await takeNumbers(db, 'trace', entries)) - 1) % TRACE_SERIES) + 1,
    name: `${sample ? 'sample-' : ''}${date.replaceAll('-', '')}-${await fileSerial(db)}.ach`,
  };
}

/** Each of our batches is a batch in the file, so that the bank's credits can be matched to them. */
export async function makeDebitFile(change: Change, consignment: Consignment, items: ByAch[]): Promise<MadeFile[]> {
  const { db } = change;
  const originator = found(consignment.profile.ach ?? undefined, 'set of ACH settings');
  const effectiveDate = effectiveDateAfter(consignment.businessDate, originator.leadDays);
  const batches = [
    ...Map.groupBy(items, ({ batchId, clearing }) => `${batchId} ${clearing.entryClass} ${clearing.retry}`).values(),
  ].map((some) => ({
    entryClass: some[0].clearing.entryClass,
    retry: some[0].clearing.retry,
    effectiveDate,
    debits: some.map(({ id, cents, clearing: { routing, account, serial, accountType, name } }) => ({
      id,
      cents,
      routing,
      account,
      serial,
      accountType,
      name,
    })),
  }));
  const { name, ...stamp } = await stampDebitFile(change, originator, items.length + batches.length);
  const file = await addFile(change, consignment, { name, method: 'ach' }, items);
  const traces = new Map<number, string>();
  await putContent(
    db,
    file.id,
    'plain',
    writeDebits<Debit & { id: number }>({ ...stamp, batches }, originator, ({ id }, { trace }) =>
      traces.set(id, trace),
    ),
  );
  await markPresented(db, file.id, items, traces);
  for (const { clearing } of items)
    if (clearing.corrected) await keepCorrection(db, clearing.corrected, consignment.businessDate);
  const report = await validate(contentOf(db, file.id));
  const errors = report.findings.filter(({ severity }) => severity === 'error').map(({ message }) => message);
  requireReadBack(file, errors, {
    count: report.entries - (originator.offsetAccount ? report.batches / 2 : 0),
    cents: report.debitCents,
  });
  return [file];
}
