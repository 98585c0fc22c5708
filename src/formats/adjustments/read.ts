// Reads a file of messages, whatever is wrong in them, and says what is.
import { InputError } from '../../domain/errors.ts';
import { decodeText } from '../../domain/sheets/text-file.ts';
import { MESSAGE_TYPES, type MessageType } from './codes.ts';
import { checkMessage } from './edits.ts';
import { error, type Finding, isError, warning } from './findings.ts';
import { LIMITS } from './limits.ts';
import { type Header, type Line, linesOf } from './lines.ts';
import type { Parties } from './parties.ts';
import { type Fields, isTag, named, TAGS, type Tag } from './tags.ts';
import { readValue } from './values.ts';

export interface ReadMessage {
  /** Null when its header is missing, or names no known message. */
  type: MessageType | null;
  correlation: string;
  /** The line that it starts on. */
  record: number;
  fields: Fields;
  findings: Finding[];
}

export interface ReadOptions extends Parties {
  /** Takes each message's sender for a Reserve Bank, as a depository institution that receives it can. */
  received?: boolean;
}

const TAG = /:([A-Za-z][A-Za-z\d]{1,4}) {0,3}=/g;
/** The sender's and the receiver's numbers have room for two dashes. */
const ADDRESS_SIZE = 11;
const MOST = { lineSize: 80, lines: 60, characters: 4000 };

function tagFrom(text: string, at: number): RegExpExecArray | null {
  TAG.lastIndex = at;
  return TAG.exec(text);
}

function keep({ fields, findings }: ReadMessage, tag: Tag, characters: string, record: number): void {
  const value = readValue(tag, characters);
  if (value === '' && tag !== 'DRCV') return;
  if (fields[tag] === undefined) fields[tag] = value;
  else if (fields[tag] !== value)
    findings.push(error('tag', tag, `${named(tag)} is given twice, with different values.`, record));
}

/** Data has a fixed size, and any text may follow it. A field that lost its fill ends at the next tag, but a comment never does. */
function readData(message: ReadMessage, text: string, record: number): void {
  for (let match = tagFrom(text, 0), end = 0; match; match = tagFrom(text, end)) {
    const tag = match[1].toUpperCase();
    const start = match.index + match[0].length;
    end = start;
    if (!isTag(tag)) {
      message.findings.push(warning('tag', null, `There is no tag ${tag}, so its data is passed over.`, record));
      continue;
    }
    const { kind, size } = TAGS[tag];
    const dashed = kind === 'routing' && /^\d{4}-\d{4}-\d/.test(text.slice(start));
    const next = kind === 'comment' ? null : tagFrom(text, start);
    end = Math.min(start + (dashed ? ADDRESS_SIZE : size), next?.index ?? Infinity);
    keep(message, tag, text.slice(start, end), record);
    // Text may follow a field directly, but more digits after a number mean that it has slipped or is too long.
    if (kind !== 'text' && kind !== 'comment' && /^[\d.,]\d/.test(text.slice(end - 1)))
      message.findings.push(error('value', tag, `${named(tag)} runs past its ${size} characters.`, record));
  }
}

function readLine(message: ReadMessage, text: string, record: number): void {
  const [lineType, data] = [text[0].toUpperCase(), text.slice(1)];
  if (lineType === 'Z') return;
  if (lineType === 'D') readData(message, data, record);
  else if (/^(?:S:SNDR|R:RCVR)=/i.test(text))
    keep(message, lineType === 'S' ? 'SNDR' : 'RCVR', data.slice(6, 6 + ADDRESS_SIZE), record);
  else
    message.findings.push(
      (tagFrom(text, 0) ? error : warning)(
        'framing',
        null,
        'This is not an S, R, D or Z line, so it is passed over.',
        record,
      ),
    );
}

function framingProblems(header: Header | null, lines: Line[]): Finding[] {
  if (!header) return [error('framing', null, 'The message has no control header.')];
  const { type, lineSize, mostLines } = header;
  const [first, second] = lines.map(({ text }) => text.trimStart()[0]);
  const long = lines.find(({ text }) => text.length > 1 + lineSize);
  return [
    !Object.hasOwn(MESSAGE_TYPES, type) && error('framing', null, `There is no message ${type}.`),
    (lineSize > MOST.lineSize || mostLines > MOST.lines || lineSize * mostLines > MOST.characters) &&
      warning(
        'framing',
        null,
        `The header allows ${mostLines} lines of ${lineSize}, which is more than a message may have.`,
      ),
    lines.length > mostLines &&
      warning('framing', null, `The message has ${lines.length} lines, and its header allows ${mostLines}.`),
    long !== undefined &&
      warning('framing', null, `The line is longer than the header's ${lineSize} characters.`, long.number),
    (first !== 'S' || second !== 'R') &&
      warning('framing', null, 'The sender’s line and then the receiver’s should come first.'),
  ].filter((finding) => finding !== false);
}

interface Piece {
  record: number;
  header: Header | null;
  lines: Line[];
}

function messageOf({ record, header, lines }: Piece, { received, reserveBanks = [] }: ReadOptions): ReadMessage {
  const type = header && Object.hasOwn(MESSAGE_TYPES, header.type) ? (header.type as MessageType) : null;
  const message: ReadMessage = {
    type,
    correlation: header?.correlation ?? '',
    record,
    fields: {},
    findings: framingProblems(header, lines),
  };
  for (const { text, number } of lines) readLine(message, text.trimStart(), number);
  const { fields, findings } = message;
  const parties = { reserveBanks: received ? [...reserveBanks, String(fields.SNDR)] : reserveBanks };
  const all = [...findings, ...(type ? checkMessage({ type, fields }, parties) : [])];
  const errorsFirst = all.toSorted((one, other) => Number(isError(other)) - Number(isError(one)));
  const kept = errorsFirst.slice(0, LIMITS.findingsPerMessage);
  return { ...message, findings: kept.map((finding) => ({ ...finding, record: finding.record ?? record })) };
}

const isSenderLine = ({ text }: Line): boolean => /^\s*S:SNDR=/i.test(text);

/** Text before the first message is a title or a transmission's own, and is passed over. */
function piecesOf(text: string, fileName: string): Piece[] {
  const pieces: Piece[] = [];
  const tooMuch = (what: string) => new InputError(`${fileName} has ${what}, which is more than can be read.`);
  for (const line of linesOf(text)) {
    const { number: record, header } = line;
    if (line.text.length > LIMITS.charactersPerLine && pieces.length > 0)
      throw tooMuch(`over ${LIMITS.charactersPerLine} characters on line ${record}`);
    // A second sender's line starts a message whose header is lost, which must not be merged into the one before.
    const headless = isSenderLine(line) && (pieces.at(-1)?.lines.some(isSenderLine) ?? true);
    if (header || headless) pieces.push({ record, header, lines: [] });
    if (pieces.length > LIMITS.messagesPerFile) throw tooMuch(`over ${LIMITS.messagesPerFile} messages`);
    const piece = pieces.at(-1);
    if (piece && !header && line.text.trim() && piece.lines.push(line) > LIMITS.linesPerMessage)
      throw tooMuch(`over ${LIMITS.linesPerMessage} lines in the message at line ${piece.record}`);
  }
  return pieces;
}

export function readMessages(bytes: Uint8Array, fileName: string, options: ReadOptions = {}): ReadMessage[] {
  if (bytes.length > LIMITS.fileBytes)
    throw new InputError(`${fileName} is larger than ${LIMITS.fileBytes / 2 ** 20} MB.`);
  const pieces = piecesOf(decodeText(bytes, fileName).replaceAll('\u00a0', ' '), fileName);
  if (pieces.length === 0) throw new InputError(`${fileName} holds no check adjustment message, CA1000 to CA7000.`);
  return pieces.map((piece) => messageOf(piece, options));
}
