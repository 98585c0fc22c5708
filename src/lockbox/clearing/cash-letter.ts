// Makes a partner's cash letter. Each batch in it is a deposit with its own credit.

import { z } from 'zod';
import { drawnToExchangeTiff } from '../../capture/image/encode.ts';
import type { Clearing } from '../../domain/workflow/clearing.ts';
import {
  type CashLetterHistory,
  type Check,
  creditMicr,
  type Deposit,
  type DepositPart,
  type DrawSpecimen,
  fileName,
  planFiles,
  validate,
  writeCertificationFile,
  writeDeposits,
} from '../../formats/x9/index.ts';
import { drawDepositTicket } from '../../print/deposit-ticket.ts';
import type { Drawn } from '../../print/page.ts';
import { drawCheck } from '../../print/sample-check.ts';
import { nextNumber, takeNumbers } from '../../store/counters.ts';
import type { Database } from '../../store/schema.ts';
import { id } from '../inputs.ts';
import { ADMINISTRATORS, action, type Change, type Download } from '../operation.ts';
import { loadItems } from '../review/item.ts';
import { getAccount } from '../set-up/accounts.ts';
import { getCustomer } from '../set-up/customers.ts';
import { today } from '../set-up/organisation.ts';
import { getProfile, type Profile } from '../set-up/profiles.ts';
import { checkOf } from './checks.ts';
import {
  addFile,
  type Consignment,
  contentOf,
  type MadeFile,
  markPresented,
  type Outgoing,
  putContent,
  requireReadBack,
} from './store-file.ts';

export type ByImage = Outgoing<Extract<Clearing, { method: 'image' }>>;

const asTiffs = async ({ front, back }: Drawn) => ({
  front: await drawnToExchangeTiff(front),
  back: await drawnToExchangeTiff(back),
});

/** Whose money an item is, and the account that it is credited to. */
export async function depositorOf(
  db: Database,
  { accountId, clearing }: ByImage,
): Promise<{ depositorName: string; account: string }> {
  const account = await getAccount(db, accountId);
  return {
    depositorName: (await getCustomer(db, account.customerId)).name,
    account: clearing.creditAccount ?? account.number,
  };
}

async function* depositsOf(
  db: Database,
  { profile, businessDate }: Consignment,
  parts: DepositPart<{ items: ByImage[] }>[],
  firstCredit: number,
): AsyncGenerator<Deposit> {
  const { settings } = profile;
  async function* checks(items: ByImage[]): AsyncGenerator<Check> {
    for (const { id: itemId, clearing } of items)
      yield checkOf(db, profile, (await loadItems(db, [itemId]))[0], clearing);
  }
  for (const [at, { items, cents }] of parts.entries()) {
    const { depositorName, account } = await depositorOf(db, items[0]);
    const face = {
      ...creditMicr(settings, account),
      epc: null,
      depositor: depositorName,
      bank: settings.destinationName,
      account,
    };
    const pictured = settings.creditRecord !== 'none' && settings.creditImages;
    const ticket = pictured
      ? await asTiffs(
          await drawDepositTicket({
            ...face,
            date: businessDate,
            count: items.length,
            cents,
            test: settings.mode === 'test',
          }),
        )
      : undefined;
    yield { depositorName, account, cents, ticket, sequence: firstCredit + at, items: checks(items) };
  }
}

/** Whether a cash letter like this one has been made and not rejected. */
export const historyIn =
  (db: Database): CashLetterHistory =>
  async ({ fingerprint }) =>
    (await db
      .selectFrom('files')
      .select('id')
      .where('fingerprint', '=', fingerprint)
      .where('state', '!=', 'rejected')
      .executeTakeFirst()) !== undefined;

/** Reads a stored cash letter back under its receiver's edits, and keeps what would know it again. */
export async function proveCashLetter({ db, clock }: Change, { settings }: Profile, file: MadeFile): Promise<void> {
  const report = await validate(contentOf(db, file.id), {
    edits: settings.edits,
    profile: settings,
    clock,
    history: file.method === 'images' ? undefined : historyIn(db),
  });
  const errors = report.findings
    .filter(({ severity }) => severity === 'error')
    .map(({ message, remedy }) => `${message} ${remedy}`);
  requireReadBack(file, errors, { count: report.checks + report.returns, cents: report.cents });
  await db
    .updateTable('files')
    .set({ fingerprint: report.cashLetterKeys[0]?.fingerprint })
    .where('id', '=', file.id)
    .execute();
}

/** One file, unless the profile's limits call for more, or the partner takes the data ahead of the images. */
export async function makeCashLetters(change: Change, consignment: Consignment, items: ByImage[]): Promise<MadeFile[]> {
  const { db, clock } = change;
  const { profile, businessDate } = consignment;
  const deposits = [
    ...Map.groupBy(items, ({ batchId, clearing }) => `${batchId} ${clearing.creditAccount}`).values(),
  ].map((some) => ({ items: some }));
  const made: MadeFile[] = [];
  for (const parts of planFiles(profile.settings, deposits, (item) => item)) {
    const carried = parts.flatMap((part) => part.items);
    const [createdAt, firstCredit] = [clock(), await takeNumbers(db, 'sequence', parts.length)];
    for (const part of profile.schedule.dataFirst ? (['data', 'images'] as const) : [undefined]) {
      // One series for all partners, so that two profiles for one bank never repeat an ID or a name.
      const stamp = { createdAt, businessDate, fileNumber: await nextNumber(db, 'file') };
      const kind = part === 'images' ? { method: part, follows: made.at(-1)?.id } : { method: 'image' as const };
      const file = await addFile(change, consignment, { ...kind, name: fileName(profile.settings, stamp) }, carried);
      if (part !== 'images') await markPresented(db, file.id, carried);
      const content = writeDeposits(profile.settings, {
        ...stamp,
        part,
        deposits: depositsOf(db, consignment, parts, firstCredit),
      });
      await putContent(db, file.id, 'plain', content);
      await proveCashLetter(change, profile, file);
      made.push(file);
    }
  }
  return made;
}

/** A file of sample checks, marked as a test, for the bank to certify a profile by. */
export const certificationFile = action(
  'profile.test-file',
  ADMINISTRATORS,
  z.object({ profileId: id, accountId: id }),
  async (change, { profileId, accountId }): Promise<Download> => {
    const { db, clock, note } = change;
    const [{ settings, name }, account] = [await getProfile(db, profileId), await getAccount(db, accountId)];
    const depositorName = (await getCustomer(db, account.customerId)).name;
    const stamp = { createdAt: clock(), businessDate: await today(change), fileNumber: await nextNumber(db, 'file') };
    const draw: DrawSpecimen = async (specimen) => {
      const common = { ...specimen, date: stamp.businessDate };
      const serial = specimen.auxOnUs ?? specimen.onUs?.split('/')[1] ?? '';
      const ticket = {
        ...common,
        depositor: depositorName,
        bank: settings.destinationName,
        account: account.number,
        count: null,
        test: true,
      };
      const check = {
        ...common,
        serial,
        business: specimen.auxOnUs !== null,
        payer: 'A. Sample',
        payee: depositorName,
        memo: 'Test',
        look: specimen.cents,
      };
      return asTiffs(await (specimen.kind === 'check' ? drawCheck(check) : drawDepositTicket(ticket)));
    };
    note({ detail: name });
    const content = await writeCertificationFile(settings, { ...stamp, account: account.number, depositorName }, draw);
    return { fileName: fileName(settings, stamp), type: 'application/octet-stream', content };
  },
);
