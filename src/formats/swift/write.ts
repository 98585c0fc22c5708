// Writes messages, in the network's envelopes or each with FIN headers of its own.
import type { IsoDate } from '../../domain/calendar.ts';
import { InputError } from '../../domain/errors.ts';
import { sumCents } from '../../domain/money/money.ts';
import { statedAmount } from './amounts.ts';
import { LIMITS } from './limits.ts';
import { lineOf, type Message, whyNotWritten } from './messages.ts';
import { addressOf, isBic, shortDate, swiftAmount } from './values.ts';

export const FRAMINGS = { envelope: 'Envelopes, with a count and a total', fin: 'Separate FIN messages' } as const;
export type Framing = keyof typeof FRAMINGS;

export interface Outgoing extends Message {
  valueDate: IsoDate;
}

export interface Sending {
  framing: Framing;
  /** The sender's date, and time as HH:MM. */
  date: IsoDate;
  time: string;
  /** Of the first envelope. The rest follow on, and start again after 999999. */
  firstSequence: number;
}

const LAST_SEQUENCE = 999_999;
/** Figures 12I, 10J and 14H of US 8,156,040. */
const PRODUCT_CODES: Record<string, string> = { 103: '10', 198: '93', 910: '00' };

const tags = (pairs: [tag: string, value: string | false][]): string =>
  pairs.map(([tag, value]) => (value === false ? '' : `{${tag}:${value}}`)).join('');

function textBlock(message: Message): string {
  const problem = whyNotWritten(message);
  if (problem) throw new InputError(problem);
  if (!isBic(message.sender) || !isBic(message.receiver)) throw new InputError('A sender or receiver is not a BIC.');
  return `{4:\r\n${message.fields.map(([tag, lines]) => `:${tag}:${lines.join('\r\n')}\r\n`).join('')}-}`;
}

/** The interface that sends it fills in the session and the sequence number. */
function finMessage(message: Outgoing): string {
  const headers = tags([
    ['1', `F01${addressOf(message.sender, 'A')}0000000000`],
    ['2', `I${message.type}${addressOf(message.receiver, 'X')}N`],
    ['3', tags([['108', lineOf(message, '20')]])],
  ]);
  return headers + textBlock(message);
}

function envelope(messages: Outgoing[], sending: Sending, place: number): string {
  const [first] = messages;
  const { type, sender, receiver, valueDate } = first;
  const sequence = String(((sending.firstSequence - 1 + place) % LAST_SEQUENCE) + 1).padStart(6, '0');
  const [date, time] = [shortDate(sending.date), sending.time.slice(0, 5).replace(':', '')];
  const user = tags([
    ['108', lineOf(first, '20')],
    ['901', type !== '910' && 'USD'],
    ['902', type !== '910' && shortDate(valueDate)],
    ['903', PRODUCT_CODES[type]],
    ['904', type === '103' && 'OUR'],
  ]);
  const headers = tags([
    ['1', `F01${addressOf(receiver, 'A')}0000${sequence}`],
    ['2', `O${type}${time}${date}${addressOf(sender, 'A')}0000${sequence}${date}${time}N`],
    ['3', user],
  ]);
  const trailer = tags([
    ['NOM', String(messages.length)],
    ['TOT', swiftAmount(sumCents(messages.map((message) => statedAmount(message)?.hundredths ?? 0)))],
    ['PDF', '0'],
  ]);
  return `${headers}${messages.map(textBlock).join('')}{5:${trailer}}`;
}

/** An envelope holds one type of message, for one receiver and one value date. */
export const envelopesFor = (messages: Outgoing[]): Outgoing[][] => [
  ...Map.groupBy(messages, ({ type, sender, receiver, valueDate }) => type + sender + valueDate + receiver).values(),
];

/** A value that does not fit its field is an error: nothing is cut or replaced here. */
export function writeMessages(messages: Outgoing[], sending: Sending): Buffer {
  if (messages.length > LIMITS.messages) throw new InputError(`A file takes up to ${LIMITS.messages} messages.`);
  const text =
    sending.framing === 'fin'
      ? messages.map(finMessage).join('\r\n$\r\n')
      : envelopesFor(messages)
          .map((held, place) => envelope(held, sending, place))
          .join('\r\n');
  return Buffer.from(`${text}\r\n`, 'latin1');
}
