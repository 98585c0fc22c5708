// The parsing file: checks as they were read, for a bank that splits the on-us field and makes the debits itself.
import { InputError } from '../../domain/errors.ts';
import { isUsRouting } from '../../domain/micr/routing.ts';
import type { Cents } from '../../domain/money/money.ts';
import { decodeText } from '../../domain/sheets/text-file.ts';
import { digits, numeric, optional, TYPES, text } from '../layout/fields.ts';
import { layout } from '../layout/layout.ts';
import { FieldError, writeRecord } from '../layout/write.ts';
import { LIMITS } from './limits.ts';
import { addProblem, checkSize, fixedLines, type Problem } from './lines.ts';

export interface ParsingItem {
  routing: string;
  /** As printed, with its gaps, in X9 symbols. */
  onUs: string;
  cents: Cents;
  /** The sender's own name for the item. */
  reference: string;
}

const parsingRecord = layout('', 'Parsing record', {
  routing: digits(9),
  onUs: text(TYPES.free, 20),
  amount: numeric(10),
  reference: optional(text(TYPES.free, 22)),
});

const LINE_END = Buffer.from('\r\n');

function problemIn({ routing, onUs, cents }: ParsingItem): string | null {
  if (!isUsRouting(routing)) return 'The routing number is not nine digits with a correct check digit.';
  if (!/^[\d /*-]+$/.test(onUs) || !/\d/.test(onUs)) return 'The on-us field is not digits and MICR symbols.';
  return cents > 0 ? null : 'The amount is not a number of cents above zero.';
}

/** The on-us symbol may be `/` or `C`, and the dash `-` or `D`. */
export function readParsingFile(bytes: Uint8Array, fileName: string): { items: ParsingItem[]; problems: Problem[] } {
  checkSize(bytes, fileName, LIMITS.parsingFileBytes);
  const items: ParsingItem[] = [];
  const problems: Problem[] = [];
  for (const { line, length, record } of fixedLines(decodeText(bytes, fileName), parsingRecord)) {
    const item = {
      routing: record.raw('routing'),
      onUs: record.text('onUs').replace(/c/gi, '/').replace(/d/gi, '-'),
      // An amount that stops short of its field has lost digits, or has been pushed out of place.
      cents: record.raw('amount').endsWith(' ') ? 0 : (record.number('amount') ?? 0),
      reference: record.text('reference'),
    };
    const width = parsingRecord.leastLength;
    const message = length > width ? `The record has ${length} characters, not ${width}.` : problemIn(item);
    if (message) addProblem(problems, { line, message }, fileName);
    else items.push(item);
  }
  return { items, problems };
}

/** Yields a record of 61 bytes, and its line end, for each item. */
export function* writeParsingFile(items: Iterable<ParsingItem>): Generator<Buffer> {
  let count = 0;
  for (const item of items) {
    count++;
    const problem = problemIn(item);
    if (problem) throw new InputError(`Item ${count}: ${problem}`);
    try {
      const fields = { ...item, onUs: item.onUs.trim(), amount: item.cents };
      yield Buffer.concat([writeRecord(parsingRecord, fields, 'ASCII'), LINE_END]);
    } catch (error) {
      throw error instanceof FieldError ? new InputError(`Item ${count}: ${error.message}`) : error;
    }
  }
}
