// Reads a SWIFT file for conversion, and what an incoming MT103 or MT198 says.
import { createHash } from 'node:crypto';
import type { IsoDate } from '../../domain/calendar.ts';
import { isUsRouting } from '../../domain/micr/routing.ts';
import { type Cents, dollars, MAX_ITEM_CENTS } from '../../domain/money/money.ts';
import { isoDateOf, plainText } from '../nacha/index.ts';
import {
  fieldOf,
  isSwiftText,
  joinedLines,
  lineOf,
  type MessageRead,
  readMessages,
  statedAmount,
  swiftText,
} from '../swift/index.ts';
import { type Summary, Unconvertible } from './model.ts';
import { type Party, partyIn } from './parties.ts';
import { type Reason, reasonFromSwift } from './reasons.ts';

export interface SwiftItem {
  message: MessageRead;
  summary: Summary;
}

export interface IncomingPayment {
  reference: string;
  valueDate: IsoDate;
  cents: Cents;
  payer: Party;
  beneficiary: Party;
  /** Of the beneficiary's bank. */
  routing: string;
  remittance: string;
}

export interface IncomingReturn {
  related: string;
  reason: Reason;
  /** Null when the message gives only the reason. */
  cents: Cents | null;
}

const KINDS: Record<string, Summary['kind'] | undefined> = { 198: 'return', 910: 'advice' };
/** A plain credit, or one under a service level. The fifth code, CRTS, marks a test. */
const OPERATIONS = ['CRED', 'SPAY', 'SPRI', 'SSTD'];
const RETURN_SUBTYPE = '093';
/** Past the 140 characters that the field holds, up to what two IAT addenda do. */
const MOST_REMITTANCE = 160;

/** For lists and messages, with nothing in it that a terminal would act on. */
const shown = (text = ''): string => text.replace(/\p{C}/gu, '').slice(0, 70);

function summaryOf(message: MessageRead): Summary {
  const stated = statedAmount(message);
  const cents = stated?.currency === 'USD' ? stated.hundredths : null;
  return {
    kind: KINDS[message.type] ?? 'payment',
    cents: cents !== null && cents <= 10 * MAX_ITEM_CENTS ? cents : null,
    valueDate: stated?.date ?? isoDateOf(message.valueDate),
    reference: shown(lineOf(message, '20')) || null,
    trace: null,
    payer: shown(partyIn(message.fields, '50')?.name),
    beneficiary: shown(partyIn(message.fields, '59')?.name),
  };
}

export function readSwiftInput(bytes: Uint8Array, fileName: string): { fingerprint: string; items: SwiftItem[] } {
  const messages = readMessages(bytes, fileName);
  const hash = createHash('sha256');
  for (const { type, sender, fields } of messages) hash.update(JSON.stringify([type, sender, fields]));
  return {
    fingerprint: hash.digest('hex'),
    items: messages.map((message) => ({ message, summary: summaryOf(message) })),
  };
}

/** A reference must come back unchanged in a return, so it is never respelled. */
function referenceIn(message: MessageRead, tag: string, name: string): string {
  const [reference = '', ...more] = fieldOf(message, tag) ?? [];
  if (reference === '') throw new Unconvertible(`It has no ${name} (field ${tag}).`);
  if (more.length > 0 || reference.length > 16 || !isSwiftText(reference) || /^\/|\/\/|\/$/.test(reference)) {
    throw new Unconvertible(
      `Its ${name} (field ${tag}) is not up to 16 SWIFT characters, with no slash at either end.`,
    );
  }
  return reference;
}

function centsIn(message: MessageRead, tag: string): Cents | null {
  const stated = statedAmount(message);
  if (!stated) return null;
  const { currency, hundredths } = stated;
  if (hundredths === null) throw new Unconvertible(`Its amount (field ${tag}) is not written like USD1234,56.`);
  if (currency !== 'USD') throw new Unconvertible(`It settles in ${swiftText(currency)}, and ACH carries only USD.`);
  if (hundredths === 0) throw new Unconvertible('Its amount is zero.');
  if (hundredths > MAX_ITEM_CENTS) throw new Unconvertible(`An ACH entry holds up to ${dollars(MAX_ITEM_CENTS)}.`);
  return hundredths;
}

function routingIn(message: MessageRead): string {
  const [first = '', ...rest] = fieldOf(message, '57A', '57B', '57C', '57D') ?? [];
  // Past the first line, nine digits are a routing number only where they are called one: a ZIP code has nine too.
  const lines = [first, ...rest.filter((line) => /^(?:\/\/FW|ABA|RTN|ROUTING)/i.test(line))];
  const routing = /(?<!\d)\d{9}(?!\d)/.exec(lines.join('\n'))?.[0];
  if (!routing) throw new Unconvertible("It does not give the routing number of the beneficiary's bank (field 57).");
  if (!isUsRouting(routing)) throw new Unconvertible(`Routing number ${routing} (field 57) fails its check digit.`);
  return routing;
}

export function incomingPayment(message: MessageRead): IncomingPayment {
  if (message.type !== '103') throw new Unconvertible(`It is an MT${message.type}. Only MT103 and MT198 become ACH.`);
  const reference = referenceIn(message, '20', 'reference');
  if (!OPERATIONS.includes(lineOf(message, '23B').toUpperCase())) {
    throw new Unconvertible('Its bank operation code (field 23B) is not that of a credit, such as CRED.');
  }
  if (fieldOf(message, '72')?.some((line) => /^\/(?:RETN|REJT)\//.test(line))) {
    throw new Unconvertible('Field 72 marks it as a return. A return must come as an MT198.');
  }
  const [cents, valueDate] = [centsIn(message, '32A'), statedAmount(message)?.date];
  if (cents === null) throw new Unconvertible('It has no amount (field 32A).');
  if (fieldOf(message, '32A')?.length !== 1) throw new Unconvertible('Its amount (field 32A) is not on one line.');
  if (!valueDate) throw new Unconvertible('Its value date (field 32A) is not a date.');
  const [payer, beneficiary] = [partyIn(message.fields, '50'), partyIn(message.fields, '59')];
  if (!payer?.name) throw new Unconvertible('It does not name its payer (field 50).');
  if (!beneficiary?.name) throw new Unconvertible('It does not name its beneficiary (field 59).');
  if (!beneficiary.account) throw new Unconvertible("It does not give the beneficiary's account (field 59).");
  const remittance = plainText(joinedLines(fieldOf(message, '70') ?? []));
  if (remittance.length > MOST_REMITTANCE) throw new Unconvertible('Its remittance text (field 70) is too long.');
  return { reference, valueDate, cents, payer, beneficiary, routing: routingIn(message), remittance };
}

export function incomingReturn(message: MessageRead): IncomingReturn {
  referenceIn(message, '20', 'reference');
  if (lineOf(message, '12') !== RETURN_SUBTYPE) {
    throw new Unconvertible(`Its sub-message type (field 12) is not ${RETURN_SUBTYPE}, so it is not a return.`);
  }
  const code = /\bEG\d\d(?!\d)/.exec(fieldOf(message, '79')?.join('\n') ?? '')?.[0];
  if (!code) throw new Unconvertible('It gives no reason code, such as /EG01/ (field 79).');
  const reason = reasonFromSwift(code);
  if (!reason) throw new Unconvertible(`${code} is not a known return reason.`);
  return { related: referenceIn(message, '21', 'related reference'), reason, cents: centsIn(message, '79') };
}
