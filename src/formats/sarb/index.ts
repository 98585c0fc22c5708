// DI returns for the South African Reserve Bank: written from a sheet, or read and checked.
import { InputError } from '../../domain/errors.ts';
import { type LineFinding, takeNotes } from '../../domain/sheets/line-findings.ts';
import { decodeText } from '../../domain/sheets/text-file.ts';
import { checkFile, type SetSummary } from './check.ts';
import { LIMITS } from './records.ts';
import { readSet } from './sheet.ts';
import { writeSet } from './write.ts';

export type { ReturnSummary, SetSummary } from './check.ts';
export { LIMITS } from './records.ts';
export { BLANK_SHEET } from './template.ts';

export interface SarbResult {
  /** Whether a sheet was converted, or a finished file was checked. */
  source: 'sheet' | 'file';
  findings: LineFinding[];
  /** Null when there is an error, and for a file that was only checked. */
  file: { name: string; text: string } | null;
  /** What the file holds. Null for a sheet with an error. */
  set: SetSummary | null;
}

/** A header, data or total record near the top, on a line with no separator. */
const RECORD = /^[HDT]\d{7}[^,;\t|\r\n]{10,}$/m;

function finishedText(bytes: Uint8Array, fileName: string): string | null {
  // A workbook is a zip archive, and an old one a compound file.
  if (/^(?:504b0304|d0cf11e0)/.test(Buffer.from(bytes.subarray(0, 4)).toString('hex'))) return null;
  const text = decodeText(bytes, fileName);
  return RECORD.test(text.slice(0, 1000)) || /^A[^\s,;|]+@[^\s,;|]+\s*$/.test(text.slice(0, 1000)) ? text : null;
}

/** Converts a sheet, or checks a finished file. Its content tells which it is. */
export async function convertSarb(bytes: Uint8Array, fileName: string): Promise<SarbResult> {
  if (bytes.length > LIMITS.bytes) throw new InputError(`${fileName} is larger than ${LIMITS.bytes / 2 ** 20} MB.`);
  const notes = takeNotes();
  const { findings } = notes;
  const finished = finishedText(bytes, fileName);
  if (finished !== null) return { source: 'file', findings, file: null, set: checkFile(finished, fileName, notes) };
  const read = await readSet(bytes, fileName, notes);
  if (!read) return { source: 'sheet', findings, file: null, set: null };
  const text = writeSet(read);
  const set = checkFile(text, fileName, notes);
  const name = `SARB-${set.institution}-${read.returnType}-${read.period.replaceAll('/', '-')}.txt`;
  return { source: 'sheet', findings, file: notes.failed() ? null : { name, text }, set };
}
