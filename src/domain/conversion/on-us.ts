// Splits an on-us field into account and serial, by the paying bank's parsing format.

/** `/` is the on-us symbol. */
export const PARSING_FORMATS = {
  '00': 'Not known',
  '01': 'Account / serial',
  '02': 'Serial, account',
  '03': 'Serial, account / rest of the account',
  '04': 'Serial, account / digits to ignore',
  '05': 'Account / rest of the account, serial',
  '06': 'Account / digits to ignore, serial',
  '07': 'Account with its leading zeros / serial',
  '08': 'Account without its leading zeros / serial',
  '09': 'Account / serial, less the last two of six digits',
  '10': 'Account / serial, less the first two of six digits',
  '11': 'Account / serial, with the first two of six digits moved to the end',
} as const;
export type ParsingFormat = keyof typeof PARSING_FORMATS;

export interface Split {
  account: string;
  serial: string;
}

/** With the gaps between its groups, an on-us field is never near this long. */
const MAX_ON_US_LENGTH = 60;
const MIN_ACCOUNT_DIGITS = 3;
/** A shorter group is the bank's transaction code. */
const MIN_SERIAL_DIGITS = 3;
const MAX_SERIAL_DIGITS = 5;

/** The groups of digits before and after the on-us symbol that ends the account. */
interface Sides {
  before: string[];
  after: string[];
}
type Rule = (sides: Sides) => Split | null;

export const withoutLeadingZeros = (digits: string) => digits.replace(/^0+/, '');

/** A transaction code may stand on either side of the serial. */
const accountFirst: Rule = ({ before, after }) => {
  const serials = after.filter((group) => group.length >= MIN_SERIAL_DIGITS);
  return serials.length === 1 && after.length <= 2 ? { account: before.join(''), serial: serials[0] } : null;
};

const serialFirst =
  (usesRest: boolean): Rule =>
  ({ before: [serial, ...account], after }) =>
    account.length > 0 ? { account: [...account, ...(usesRest ? after : [])].join(''), serial } : null;

const serialLast =
  (usesRest: boolean): Rule =>
  ({ before, after }) =>
    after.length > 1
      ? { account: [...before, ...(usesRest ? after.slice(0, -1) : [])].join(''), serial: after[after.length - 1] }
      : null;

const editingSixDigits =
  (edit: (serial: string) => string): Rule =>
  (sides) => {
    const split = accountFirst(sides);
    return split?.serial.length === 6 ? { ...split, serial: edit(split.serial) } : split;
  };

/**
 * With no format, only the commonest layout is trusted: one group after the symbol, of a length that no format edits.
 * Three digits there could be a transaction code, if what leads the account could be the serial.
 */
const unknownFormat: Rule = (sides) => {
  const [lead, ...rest] = sides.before;
  const [serial = '', ...more] = sides.after;
  if (more.length > 0 || serial.length > MAX_SERIAL_DIGITS) return null;
  const mayLead = lead.length >= MIN_SERIAL_DIGITS && lead.length <= MAX_SERIAL_DIGITS && rest.join('').length >= 7;
  return mayLead && serial.length === MIN_SERIAL_DIGITS ? null : accountFirst(sides);
};

const RULES: Record<ParsingFormat, Rule> = {
  '00': unknownFormat,
  '01': accountFirst,
  '02': (sides) => (sides.after.join('').length < MIN_SERIAL_DIGITS ? serialFirst(false)(sides) : null),
  '03': serialFirst(true),
  '04': serialFirst(false),
  '05': serialLast(true),
  '06': serialLast(false),
  '07': accountFirst,
  '08': (sides) => accountFirst({ ...sides, before: [withoutLeadingZeros(sides.before.join(''))] }),
  '09': editingSixDigits((serial) => serial.slice(0, 4)),
  '10': editingSixDigits((serial) => serial.slice(2)),
  '11': editingSixDigits((serial) => serial.slice(2) + serial.slice(0, 2)),
};

const SERIAL_LEADS: ParsingFormat[] = ['02', '03', '04'];

function sidesOf(onUs: string, format: ParsingFormat): Sides | null {
  if (onUs.length > MAX_ON_US_LENGTH || /[^\d /-]/.test(onUs)) return null;
  const parts = onUs
    .replace(/^[ /]+/, '')
    .split('/')
    .map((part): string[] => part.match(/\d+/g) ?? []);
  // Some banks close a leading serial, or the whole field, with an on-us symbol of its own.
  if (parts.length === 3 && SERIAL_LEADS.includes(format) && parts[0].length === 1) {
    parts.splice(0, 2, [...parts[0], ...parts[1]]);
  } else if (parts.length === 3 && parts[2].length === 0 && format !== '00') parts.pop();
  const [before, after = []] = parts;
  return parts.length > 2 || before.length === 0 ? null : { before, after };
}

/**
 * `onUs` is as printed, with its gaps and dashes, as they are all that sets a serial off from an account.
 * The result is `no-serial` for a field that holds one number only, and `uncertain` for any other that does not fit.
 */
export function splitOnUs(onUs: string, format: ParsingFormat): Split | 'no-serial' | 'uncertain' {
  const sides = sidesOf(onUs, format);
  if (!sides) return 'uncertain';
  const split = RULES[format](sides);
  if (!split) {
    const isOneNumber = sides.before.length === 1 && sides.after.join('').length < MIN_SERIAL_DIGITS;
    return isOneNumber && !SERIAL_LEADS.includes(format) ? 'no-serial' : 'uncertain';
  }
  const serialDigits = withoutLeadingZeros(split.serial).length;
  if (serialDigits === 0) return 'no-serial';
  const fitsSerial =
    split.serial.length >= MIN_SERIAL_DIGITS && serialDigits <= (format === '11' ? 6 : MAX_SERIAL_DIGITS);
  return fitsSerial && withoutLeadingZeros(split.account).length >= MIN_ACCOUNT_DIGITS ? split : 'uncertain';
}
