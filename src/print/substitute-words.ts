// What a substitute check says about the banks that handled it, and why it came back.
import type { IsoDate } from '../domain/calendar.ts';
import { InputError } from '../domain/errors.ts';
import { routingForm } from '../domain/micr/routing.ts';

/** The law prescribes these words. */
export const LEGEND = [
  'This is a LEGAL COPY of your',
  'check. You can use it the same',
  'way you would use the original',
  'check.',
];

const MAX_REASON_CHARACTERS = 120;

/** A bank, and when and under what number it handled the check. An endorsement in a file may lack either. */
export interface BankMark {
  routing: string;
  date?: IsoDate | null;
  sequence?: string | number | null;
}

export interface SubstituteEndorsement extends BankMark {
  firstDeposit: boolean;
  /** The code with which this bank returned the check. */
  returnReason?: string | null;
}

export interface ReturnReason {
  code: string;
  words: string;
}

function fitting(text: string, form: RegExp, what: string): string {
  if (form.test(text)) return text;
  throw new InputError(`A substitute check cannot be printed: ${JSON.stringify(text.slice(0, 40))} is not ${what}.`);
}

const checkedRouting = (routing: string): string =>
  routingForm(routing) ? routing : fitting(routing, /^\d{9}$/, 'a routing number');

const reasonCode = (code: string): string => fitting(code, /^[A-Za-z\d]{1,2}$/, 'a return reason code');

/** The routing number between its two marks, then the date and the sequence number where they are known. */
export function markParts({ routing, date, sequence }: BankMark, [before, after] = ['', '']): string[] {
  const day = date && fitting(date, /^[\d?*]{4}-[\d?*]{2}-[\d?*]{2}$/, 'a date');
  return [
    `${before}${checkedRouting(routing)}${after}`,
    day ? `${day.slice(5, 7)}/${day.slice(8)}/${day.slice(0, 4)}` : '',
    fitting(String(sequence ?? ''), /^[ -~]{0,15}$/, 'a sequence number'),
  ].filter(Boolean);
}

export function endorsementText(endorsement: SubstituteEndorsement): string {
  const { firstDeposit, returnReason } = endorsement;
  const reason = returnReason ? [`RR-${reasonCode(returnReason)}`] : [];
  return [...markParts(endorsement, firstDeposit ? ['>', '<'] : undefined), ...reason].join('  ');
}

export function reasonTexts({ code, words }: ReturnReason): [heading: string, words: string] {
  const form = new RegExp(`^\\P{Cc}{1,${MAX_REASON_CHARACTERS}}$`, 'u');
  const what = `a return reason of up to ${MAX_REASON_CHARACTERS} characters`;
  return [`RETURN REASON - ${reasonCode(code)}`, fitting(words, form, what).toUpperCase()];
}
