// Amounts, dates and identifiers as SWIFT spells them.
import type { IsoDate } from '../../domain/calendar.ts';
import { type Cents, decimal } from '../../domain/money/money.ts';

export const BIC_PATTERN = '[A-Z]{6}[A-Z0-9]{2}(?:[A-Z0-9]{3})?';
const BIC = new RegExp(`^${BIC_PATTERN}$`);

export const isBic = (text: string): boolean => BIC.test(text);
export const countryOfBic = (bic: string): string => bic.slice(4, 6);
/** The bank, whichever of its branches is meant. */
export const institutionOf = (bic: string): string => bic.slice(0, 8);
/** The network keeps a location code that ends in zero for testing. */
export const isTestBic = (bic: string): boolean => bic[7] === '0';

/** A header's 12-character address has a terminal's letter between the bank and its branch. */
export const addressOf = (bic: string, terminal: string): string =>
  institutionOf(bic) + terminal + (bic.slice(8) || 'XXX');
export const bicOfAddress = (address: string): string => institutionOf(address) + address.slice(9).replace(/^XXX$/, '');

/** 123456 gives "1234,56". */
export const swiftAmount = (cents: Cents): string => decimal(cents).replace('.', ',');

/** An amount in hundredths. Null without its comma, since "100" might be dollars or cents, or if it is finer. */
export function hundredthsOf(amount: string): number | null {
  const match = /^(\d{1,15}),(\d{0,2})0{0,12}$/.exec(amount);
  const hundredths = match && Number(match[1] + match[2].padEnd(2, '0'));
  return Number.isSafeInteger(hundredths) ? hundredths : null;
}

export const shortDate = (date: IsoDate): string => date.slice(2).replaceAll('-', '');

/** Two letters and two digits open an IBAN, and no other kind of account number. */
export const looksLikeIban = (account: string): boolean => /^[A-Z]{2}\d\d[A-Z0-9]{11,30}$/.test(account);

/** ISO 13616: with its first four characters moved to the end and letters as 10 to 35, it leaves 1 on division by 97. */
export function passesIbanCheck(iban: string): boolean {
  let remainder = 0;
  for (const character of iban.slice(4) + iban.slice(0, 4)) {
    const value = Number.parseInt(character, 36);
    remainder = (remainder * (value > 9 ? 100 : 10) + value) % 97;
  }
  return remainder === 1;
}
