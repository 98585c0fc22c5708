// A NACHA file from a list of checks that were not captured here, such as returned paper to present again as RCK.

import { z } from 'zod';
import { CONVERSION_CLASSES } from '../../../domain/conversion/limits.ts';
import { InputError } from '../../../domain/errors.ts';
import { keysOf } from '../../../domain/keys.ts';
import { dollars } from '../../../domain/money/money.ts';
import { plainText } from '../../../domain/sheets/grid.ts';
import { fromExponent, parseCellDollars, shortened, wholeDigits } from '../../../domain/sheets/written-number.ts';
import { buildDebitFile, type Debit, whyNotCarried } from '../../../formats/nacha/index.ts';
import { readSheet } from '../../../formats/spreadsheet/excel.ts';
import { change, id, operation, Refusal, SUPERVISORS, upload } from '../../core/index.ts';
import { withDrafts } from '../../records/files/index.ts';
import { getOrganisation } from '../../settings/organisation/index.ts';
import { getProfile } from '../../settings/profiles/index.ts';
import { stampDebitFile } from './debit-file.ts';

const MAX_ROWS = 100_000;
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
): Promise<Debit[]> {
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
    const key = [debit.routing, account, Number(serial)].join();
    const problem = seen.has(key) ? 'This check is listed earlier.' : objections(debit)[0];
    if (problem) throw refuse(problem);
    seen.add(key);
    return debit;
  });
}

const request = z.object({ profileId: id, entryClass: z.enum(keysOf(CONVERSION_CLASSES)), file: upload });

/** It takes its trace numbers from the same series as our other files. Any bad row stops it. */
export const writeDebitList = operation(SUPERVISORS, request, async (context, { profileId, entryClass, file }) => {
  const { ach, name, settings } = await getProfile(context.db, profileId);
  if (!ach) throw new Refusal(`The profile ${name} has no ACH settings.`);
  if (settings.mode === 'test' && !(await getOrganisation(context.db)).sample)
    throw new Refusal(`The profile ${name} is in test mode, and an ACH file cannot be marked as a test.`);
  const debits = await readDebitList(file.bytes, file.name, (debit) => whyNotCarried(debit, entryClass, ach));
  return withDrafts(context, async (drafting) => {
    const stamp = await stampDebitFile(drafting, ach, debits.length + 1);
    const { bytes, debitCents } = await buildDebitFile({ ...stamp, batches: [{ entryClass, debits }] }, ach);
    await change(context, 'file.list', async ({ note }) =>
      note({ detail: `${debits.length} ${entryClass} debits, ${dollars(debitCents)}, from ${file.name}.` }),
    );
    return { bytes, entries: debits.length, debitCents };
  });
});
