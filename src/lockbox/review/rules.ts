// An account's rules on what it takes. A supervisor may let any item past them.
import { addDays, type IsoDate } from '../../domain/calendar.ts';
import type { MicrLine } from '../../domain/micr/micr.ts';
import { routingForm } from '../../domain/micr/routing.ts';
import { type Cents, dollars } from '../../domain/money/money.ts';
import type { Reading } from '../../domain/reading/reading.ts';
import type { AccountSettings } from '../set-up/account-settings.ts';

const COMPANY_ENDINGS = /\b(?:the|inc|incorporated|llc|ltd|co|company|corp|corporation)\b/g;
const letters = (name: string): string =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .replace(COMPANY_ENDINGS, '')
    .replace(/[^a-z\d]/g, '');

/** The fewest letters that must change for the name to appear somewhere in the text. */
function mistakesIn(text: string, name: string): number {
  let row = Array.from({ length: text.length + 1 }, () => 0);
  for (const [place, letter] of [...name].entries()) {
    const next = [place + 1];
    for (let at = 0; at < text.length; at++)
      next.push(Math.min(row[at] + Number(text[at] !== letter), row[at + 1] + 1, next[at] + 1));
    row = next;
  }
  return Math.min(...row);
}

/** Handwriting is read imperfectly, so one letter in five may be wrong. */
const namesPayee = (written: string, accepted: string[]): boolean =>
  accepted.map(letters).some((name) => name.length > 0 && mistakesIn(letters(written), name) <= name.length / 5);

/** Customer accounts are compared without their case, punctuation and leading zeros, which spreadsheets drop. */
export const accountKey = (account: string): string =>
  account
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/^0+(?=.)/, '');

const broken = (...messages: (string | false | null | undefined)[]): string[] =>
  messages.filter((message): message is string => Boolean(message));

export function checkRules(
  rules: AccountSettings,
  check: { reading: Reading; line: MicrLine | null; cents: Cents | null },
  today: IsoDate,
): string[] {
  const { reading, line, cents } = check;
  const [date, payee] = [reading.date?.date, reading.payee?.text];
  const isStopped = (entry: string) =>
    entry.slice(0, 9) === line?.routing && accountKey(entry.slice(9)) === accountKey(line.account ?? '');
  return broken(
    rules.maxItemCents > 0 &&
      cents !== null &&
      cents > rules.maxItemCents &&
      `${dollars(cents)} is over this account's limit of ${dollars(rules.maxItemCents)}.`,
    date &&
      rules.staleDays > 0 &&
      date < addDays(today, -rules.staleDays) &&
      `The check is dated ${date}, more than ${rules.staleDays} days ago.`,
    date && rules.postDated === 'hold' && date > today && `The check is post-dated, to ${date}.`,
    rules.payees.length > 0 && !payee && 'The payee could not be read, and this account takes only some payees.',
    rules.payees.length > 0 &&
      payee &&
      !namesPayee(payee, rules.payees) &&
      `The payee reads "${payee}", which this account does not take.`,
    rules.stoppedPayers.some(isStopped) && "The payer's bank account is on the stop list.",
    rules.foreign === 'hold' &&
      routingForm(line?.routing ?? '') === 'canadian' &&
      'The check is drawn on a bank outside the US.',
    rules.unsigned === 'hold' && !reading.signed && 'No signature is seen on the check.',
    rules.unendorsed === 'hold' && reading.endorsed === false && 'No endorsement is seen on the back.',
    line?.cents && cents !== null && line.cents !== cents
      ? `The MICR line is encoded for ${dollars(line.cents)}, not ${dollars(cents)}.`
      : null,
  );
}

export interface Applied {
  customerAccount: string | null;
  /** Null when the customer has no imported list. */
  known: boolean | null;
  cents: Cents | null;
  /** Each amount that would be a right payment, such as the minimum and the balance. */
  dueCents: Cents[];
}

export function paymentRules(rules: AccountSettings, { customerAccount, known, cents, dueCents }: Applied): string[] {
  const [least, most] = [Math.min(...dueCents), Math.max(...dueCents)];
  const compared = cents !== null && dueCents.length > 0;
  return broken(
    customerAccount &&
      rules.stoppedCustomers.some((entry) => accountKey(entry) === accountKey(customerAccount)) &&
      'The customer account is on the stop list.',
    rules.unknownAccount === 'hold' && known === false && "The customer account is not in the customer's list.",
    compared &&
      rules.overpayment === 'hold' &&
      cents > most + rules.toleranceCents &&
      `${dollars(cents)} is more than the ${dollars(most)} due.`,
    compared &&
      rules.underpayment === 'hold' &&
      cents < least - rules.toleranceCents &&
      `${dollars(cents)} is less than the ${dollars(least)} due.`,
  );
}
