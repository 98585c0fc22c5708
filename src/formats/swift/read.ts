// Reads a file of messages: each with headers of its own, or many in one envelope whose trailer counts them.
import { InputError } from '../../domain/errors.ts';
import { sumCents } from '../../domain/money/money.ts';
import { decodeText } from '../../domain/sheets/text-file.ts';
import { statedAmount } from './amounts.ts';
import { blocksOf, fieldsOf, tagsOf } from './blocks.ts';
import { LIMITS } from './limits.ts';
import type { Message } from './messages.ts';
import { bicOfAddress, hundredthsOf, isBic, swiftAmount } from './values.ts';

export interface MessageRead extends Message {
  /** When the sender gave it to the network (YYMMDD), and under what number. '' if its header does not say. */
  inputDate: string;
  inputSequence: string;
  /** The user header's value date (YYMMDD), or ''. */
  valueDate: string;
  /** Whether its trailer says that it may have been sent before. */
  possibleDuplicate: boolean;
  /** What makes this message unsafe to act on. The others in its file may still be good. */
  faults: string[];
}

type Envelope = { headers: Record<string, string | undefined>; texts: string[] };

const BASIC = /^F01([A-Z0-9]{12})(?:\d{4}(\d{6}))?$/;
/** One of the published tables has a zero for the letter O. */
const DELIVERED = /^[O0](\d{3})\d{4}(\d{6})([A-Z0-9]{12})\d{4}(\d{6})/;
const SUBMITTED = /^I(\d{3})([A-Z0-9]{12})/;
/** Other fields may repeat, or are not read. */
const SINGLE_FIELD = /^(?:20|21|12|23B|32A|33B|36|50.|52.|57.|59.?|70|79)$/;

function envelopesOf(text: string, fileName: string): Envelope[] {
  const envelopes: Envelope[] = [];
  let messages = 0;
  for (const { id, content } of blocksOf(text, fileName)) {
    if (id === '1') envelopes.push({ headers: {}, texts: [] });
    const open = envelopes.at(-1);
    const isLate = id < '5' && (open?.headers[5] !== undefined || (id < '4' && open?.texts.length));
    if (!open || isLate || (id !== 'S' && open.headers[id] !== undefined)) {
      throw new InputError(
        `${fileName}: Block ${id} of message ${messages + 1} has no basic header (block 1) before it.`,
      );
    }
    if (id !== '4') open.headers[id] = content;
    else if (open.texts.push(content) && !isAcknowledgement(open) && ++messages > LIMITS.messages) {
      throw new InputError(`${fileName} has more than ${LIMITS.messages} messages. Split it.`);
    }
  }
  return envelopes.filter((envelope) => !isAcknowledgement(envelope));
}

/** An interface saves the network's acknowledgement in front of the message that it answers. */
const isAcknowledgement = ({ headers }: Envelope): boolean => headers[1]?.startsWith('F21') === true;

function routeOf({ headers }: Envelope) {
  const [, own = '', ownSequence = ''] = BASIC.exec(headers[1] ?? '') ?? [];
  const delivered = DELIVERED.exec(headers[2] ?? '');
  if (delivered) {
    const [, type, inputDate, sender, inputSequence] = delivered;
    return { type, sender: bicOfAddress(sender), receiver: bicOfAddress(own), inputDate, inputSequence };
  }
  const [, type = '', receiver = ''] = SUBMITTED.exec(headers[2] ?? '') ?? [];
  return {
    type,
    sender: bicOfAddress(own),
    receiver: bicOfAddress(receiver),
    inputDate: '',
    inputSequence: ownSequence,
  };
}

function messagesOf(envelope: Envelope): MessageRead[] {
  const route = routeOf(envelope);
  const valueDate = tagsOf(envelope.headers[3] ?? '').get('902') ?? '';
  const trailer = tagsOf(envelope.headers[5] ?? '');
  const possibleDuplicate = trailer.get('PDF') === '1' || trailer.has('PDE') || trailer.has('PDM');
  return envelope.texts.map((text) => {
    const { fields, hasStrayText } = fieldsOf(text);
    const numbers = fields.filter(([tag]) => SINGLE_FIELD.test(tag)).map(([tag]) => tag.slice(0, 2));
    const repeated = new Set(numbers.filter((number, at) => numbers.indexOf(number) < at));
    const faults = [
      ...(isBic(route.sender) && isBic(route.receiver) ? [] : ['Its headers do not give its sender and receiver.']),
      ...(hasStrayText ? ['Text comes before its first field.'] : []),
      ...[...repeated].map((number) => `Field ${number} is there twice.`),
    ];
    return { ...route, fields, valueDate, possibleDuplicate, faults };
  });
}

/** Why an envelope cannot be trusted to hold what was sent. */
function whyNotWhole({ headers }: Envelope, messages: MessageRead[]): string | null {
  if (messages.length === 0) return 'It has headers and no text';
  const trailer = tagsOf(headers[5] ?? '');
  const [count, total] = [trailer.get('NOM'), trailer.get('TOT')];
  if (count === undefined && messages.length > 1) return 'It has no trailer to count its messages';
  if (count !== undefined && !(/^\d+$/.test(count) && Number(count) === messages.length)) {
    return `Its trailer does not count the ${messages.length} that it holds`;
  }
  const amounts = messages.map((message) => statedAmount(message)?.hundredths ?? null);
  if (total === undefined || amounts.includes(null)) return null;
  const sum = sumCents(amounts.map((each) => each ?? 0));
  // The tables do not say whether a total has a comma, so digits alone may be cents or dollars.
  const readings = /^\d+$/.test(total) ? [Number(total), hundredthsOf(`${total},`)] : [hundredthsOf(total)];
  return readings.includes(sum) ? null : `Its trailer's total is not the ${swiftAmount(sum)} that its messages come to`;
}

/** Whether a file that starts with these bytes has a SWIFT block near its start, in any usual encoding. */
export const isSwift = (head: Uint8Array): boolean =>
  /\{[14]:/.test(Buffer.from(head.subarray(0, LIMITS.headBytes)).toString('latin1').replaceAll('\0', ''));

/** Throws only when the file as a whole is broken. A fault in one message is listed with that message. */
export function readMessages(bytes: Uint8Array, fileName: string): MessageRead[] {
  if (bytes.length > LIMITS.fileBytes) throw new InputError(`${fileName} is larger than ${LIMITS.fileBytes >> 20} MB.`);
  const messages = envelopesOf(decodeText(bytes, fileName), fileName).flatMap((envelope, at) => {
    const held = messagesOf(envelope);
    const problem = whyNotWhole(envelope, held);
    if (problem) throw new InputError(`${fileName}, envelope ${at + 1}: ${problem}. Ask the sender for it again.`);
    return held;
  });
  if (messages.length === 0) throw new InputError(`${fileName} has no SWIFT messages.`);
  return messages;
}
