import { InputError } from '../errors.ts';

const BYTE_ORDER_MARKS = [
  { mark: [0xff, 0xfe, 0, 0], encoding: 'utf-32' },
  { mark: [0, 0, 0xfe, 0xff], encoding: 'utf-32' },
  { mark: [0xef, 0xbb, 0xbf], encoding: 'utf-8' },
  { mark: [0xff, 0xfe], encoding: 'utf-16le' },
  { mark: [0xfe, 0xff], encoding: 'utf-16be' },
];
const SNIFF_BYTES = 4096;

/** The text of a file as Windows, a spreadsheet or an editor saved it: UTF-16, UTF-8, or else Windows-1252. */
export function decodeText(bytes: Uint8Array, fileName: string): string {
  const marked = BYTE_ORDER_MARKS.find(({ mark }) => mark.every((byte, index) => bytes[index] === byte));
  const known = marked?.encoding ?? unmarkedUtf16(bytes);
  const decoded = known ? decodeAs(known, bytes) : (decodeAs('utf-8', bytes) ?? fromWindows(bytes, fileName));
  if (decoded === null) {
    throw new InputError(`${fileName} could not be read as ${known?.toUpperCase()} text. Save it again as UTF-8.`);
  }
  const text = withoutPadding(decoded);
  if (text.includes('\0')) throw new InputError(`${fileName} is not a text file. Save it as CSV or plain text.`);
  return text;
}

/** Western text has no long runs of accented letters, and none of the bytes that Windows-1252 leaves unused. */
const OTHER_CODE_PAGE = /[\x81\x8d\x8f\x90\x9d]|ƒ.ƒ|[¡-ÿ]{4}|[À-ÿ]{3}/;
/** How UTF-8's accented letters and punctuation look in Windows-1252. A file edited on two systems has both. */
const UTF8_AS_WINDOWS = /[ÂÃÅ][^\0-\x7fÀ-ÿ]|â[€‚„][^\0-\x7fÀ-ÿ]/g;

function fromWindows(bytes: Uint8Array, fileName: string): string {
  const windows = new TextDecoder('windows-1252').decode(bytes);
  const text = windows.replace(
    UTF8_AS_WINDOWS,
    (run, at: number) => decodeAs('utf-8', bytes.subarray(at, at + run.length)) ?? run,
  );
  const foreign = text.includes('\0') ? -1 : text.search(OTHER_CODE_PAGE);
  if (foreign < 0) return text;
  const line = text.slice(0, foreign).split(/\r\n|\r|\n/).length;
  throw new InputError(`${fileName}, line ${line}, is in a code page that cannot be told. Save it again as UTF-8.`);
}

function decodeAs(encoding: string, bytes: Uint8Array): string | null {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** Latin text in UTF-16 has a zero in every other byte, and no other text has zeros at all. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SNIFF_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, index) => {
    if (byte === 0) zeros[index % 2]++;
  });
  const [even, odd] = zeros.map((count) => count > sample.length / 4);
  if (even === odd) return undefined;
  return odd ? 'utf-16le' : 'utf-16be';
}

/** Joined files carry a mark in the middle, and old programs end a file with Ctrl-Z or pad it, or a cell, with zeros. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--;
  return text.slice(0, end).replace(/\ufeff|(?<=[^\p{Cc}])\0+(?=[,;|"\t\r\n])/gu, '');
}
