// A NACHA file from a list of checks that were not captured here, such as returned paper to present again as RCK.

import { basename } from 'node:path';
import { z } from 'zod';
import { CONVERSION_CLASSES, type ConversionClass } from '../../../domain/conversion/limits.ts';
import { InputError } from '../../../domain/errors.ts';
import { keysOf } from '../../../domain/keys.ts';
import { dollars } from '../../../domain/money/money.ts';
import { plainText } from '../../../domain/sheets/grid.ts';
import { fromExponent, parseCellDollars, shortened, wholeDigits } from '../../../domain/sheets/written-number.ts';
import type { Fate } from '../../../domain/workflow/returns.ts';
import { buildDebitFile, type Debit, whyNotCarried } from '../../../formats/nacha/index.ts';
import { readSheet } from '../../../formats/spreadsheet/excel.ts';
import type { Database } from '../../../store/schema.ts';
import { type Change, change, id, operation, Refusal, SUPERVISORS, upload } from '../../core/index.ts';
import {
  addListedDebits,
  debitKey,
  dropListedDebit,
  type ListedDebit,
  listedDebitFor,
  withDrafts,
} from '../../records/files/index.ts';
import { awaitsSecondPerson, unconfirmedRedirects } from '../../settings/organisation/index.ts';
import { getProfile, isTrial } from '../../settings/profiles/index.ts';
import { stampDebitFile } from './debit-file.ts';

const MAX_ROWS = 100_000;
const MAX_ACCOUNT_DIGITS = 17;

type ListedRow = Debit & { line: number };
const COLUMNS = {
  routing: { identifies: true, aliases: ['routing number', 'aba'] },
  account: { aliases: ['account number'] },
  serial: { aliases: ['check number', 'check no'] },
  amount: {},
  name: { optional: true, aliases: ['payer'] },
};

/** `objections` gives the reasons why a debit cannot be sent. */
export async function readDebitList(
  bytes: Uint8Array,
  fileName: string,
  objections: (debit: Debit) => string[],
): Promise<ListedRow[]> {
  const rows = await readSheet(bytes, fileName, COLUMNS, MAX_ROWS);
  if (rows.length === 0) throw new InputError(`${fileName} must list from 1 to ${MAX_ROWS} checks.`);
  const seen = new Set<string>();
  return rows.map(({ line, cells }) => {
    const refuse = (problem: string) => new InputError(`${fileName}, line ${line}: ${problem}`);
    const amount = parseCellDollars(cells.amount);
    if ('problem' in amount) throw refuse(`${amount.problem}.`);
    const [routing, account, serial] = [cells.routing, cells.account, cells.serial].map(wholeDigits);
    const spoilt = [routing, account, serial].find(fromExponent);
    if (spoilt) throw refuse(`${shortened(spoilt)}.`);
    // A spreadsheet drops a routing number's leading zero. Its check digit shows whether that is all that happened.
    const debit = {
      routing: routing.replace(/^\d{8}$/, '0$&'),
      account,
      serial,
      name: plainText(cells.name),
      ...amount,
    };
    const key = JSON.stringify(debitKey(debit));
    const problem = seen.has(key) ? 'This check is listed earlier.' : objections(debit)[0];
    if (problem) throw refuse(problem);
    seen.add(key);
    return { ...debit, line };
  });
}

const request = z.object({
  profileId: id,
  entryClass: z.enum(keysOf(CONVERSION_CLASSES)),
  file: upload,
  /** The earlier debits of these checks have come back, or their file never reached the bank. */
  again: z.boolean().default(false),
  /** Puts the file where it is wanted. If it fails, the checks do not count as debited. */
  save: z.custom<(bytes: Uint8Array) => Promise<void>>((value) => typeof value === 'function'),
});

/** A check that came back and was given up is no longer ours to present, so RCK may take it. */
async function capturedAs(db: Database, debit: Debit, entryClass: ConversionClass): Promise<number | undefined> {
  const key = debitKey(debit);
  const spellings = Array.from({ length: MAX_ACCOUNT_DIGITS }, (_, zeros) => '0'.repeat(zeros) + key.account);
  const items = await db
    .selectFrom('items')
    .select(['id', 'status', 'fate', 'routing'])
    .where('account', 'in', spellings)
    .where('serial', '=', key.serial)
    .execute();
  const isGivenUp = (fate: Fate | null) => entryClass === 'RCK' && (fate === 'charged-back' || fate === 'written-off');
  return items.find(({ status, fate, routing }) => routing === key.routing && status !== 'void' && !isGivenUp(fate))
    ?.id;
}

/** Gives the earlier debits that these replace. */
async function recordDebits(
  { db, clock }: Change,
  debits: ListedRow[],
  { file, entryClass, again }: z.output<typeof request>,
): Promise<ListedDebit[]> {
  const replaced: ListedDebit[] = [];
  for (const debit of debits) {
    const refuse = (problem: string) =>
      new Refusal(`${file.name}, line ${debit.line}: ${problem} Nothing was written.`);
    const itemId = await capturedAs(db, debit, entryClass);
    if (itemId)
      throw refuse(
        `This check was captured here, as item ${itemId}, so it must not be debited from a list. If it has come back, present it again from Returns.`,
      );
    const earlier = await listedDebitFor(db, debit);
    if (!earlier) continue;
    if (!again)
      throw refuse(
        `This check was debited on ${earlier.madeAt.slice(0, 10)}, from ${earlier.list}. If that debit came back or never reached the bank, add --again.`,
      );
    replaced.push(earlier);
    await dropListedDebit(db, debit);
  }
  const made = { entryClass, list: basename(file.name), madeAt: clock().toISOString() };
  await addListedDebits(
    db,
    debits.map(({ routing, account, serial, cents }) => ({ routing, account, serial, cents, ...made })),
  );
  return replaced;
}

/** It takes its trace numbers from the same series as our other files. Any bad row stops it, and so does any check that has gone before. */
export const writeDebitList = operation(SUPERVISORS, request, async (context, asked) => {
  const { profileId, entryClass, file, save } = asked;
  const { ach, name, settings } = await getProfile(context.db, profileId);
  if (!ach) throw new Refusal(`The profile ${name} has no ACH settings.`);
  if (await isTrial(context.db, settings))
    throw new Refusal(`The profile ${name} is in test mode, and an ACH file cannot be marked as a test.`);
  const redirect = (await unconfirmedRedirects(context.db)).find(({ accountId }) => accountId === null);
  if (redirect) throw new Refusal(awaitsSecondPerson(redirect));
  const debits = await readDebitList(file.bytes, file.name, (debit) => whyNotCarried(debit, entryClass, ach));

  return withDrafts(context, async (drafting) => {
    const stamp = await stampDebitFile(drafting, ach, debits.length + 1);
    const { bytes, debitCents } = await buildDebitFile({ ...stamp, batches: [{ entryClass, debits }] }, ach);
    const replaced = await change(context, 'file.list', (inner) => {
      inner.note({
        detail: `${debits.length} ${entryClass} debits, ${dollars(debitCents)}, from ${file.name}${asked.again ? ', again' : ''}.`,
      });
      return recordDebits(inner, debits, asked);
    });
    await save(bytes).catch(async (error: unknown) => {
      await change(context, 'file.list', async ({ db, note }) => {
        for (const debit of debits) await dropListedDebit(db, debit);
        await addListedDebits(db, replaced);
        note({ detail: `The file for ${file.name} could not be written, so nothing was debited.` });
      });
      throw error;
    });
    return { entries: debits.length, debitCents };
  });
});
