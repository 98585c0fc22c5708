// Reads a file of DI returns, whoever wrote it, and checks it against the layout.
import { InputError } from '../../domain/errors.ts';
import type { Notes } from '../../domain/sheets/line-findings.ts';
import { exactText } from '../../domain/sheets/written-number.ts';
import type { FixedRecord } from '../layout/index.ts';
import { readRecord } from './lines.ts';
import { periodFault } from './period.ts';
import { type Hundredths, hashTotalOf, isAddress, isReturnType, LIMITS } from './records.ts';

/** Values are decimal text as they are sent: "-123456.00" is thousands of rand, and "19970605.00" a date. */
export interface ReturnSummary {
  code: string;
  nil: boolean;
  /** Of the values that were read. */
  hashTotal: string;
  hashCell: number | null;
  cells: { cell: number; value: string }[];
}

export interface SetSummary {
  address: string | null;
  institution: string | null;
  returnType: string | null;
  period: string | null;
  returns: ReturnSummary[];
}

interface Batch {
  line: number;
  header: FixedRecord;
  data: { line: number; record: FixedRecord }[];
  total?: { line: number; record: FixedRecord };
}

/** Each row of a sheet can make a header, a data record and a total. */
const MAX_RECORDS = 3 * LIMITS.rows + 1;

const asText = (units: Hundredths) => exactText({ units, places: 2 });
const valueIn = (record: FixedRecord, name: string) =>
  /^-?\d+$/.test(record.raw(name)) ? BigInt(record.raw(name)) : null;

function group(lines: string[], notes: Notes): { address: string | null; batches: Batch[] } {
  const batches: Batch[] = [];
  let address: string | null = null;
  for (const [index, text] of lines.entries()) {
    const line = index + 1;
    const record = text.trim() === '' ? null : readRecord(text.trimEnd(), line, notes);
    if (!record) continue;
    const open = batches.at(-1)?.total ? undefined : batches.at(-1);
    const { code, title } = record.layout;
    if (code === 'A') {
      if (address !== null || batches.length > 0)
        notes.error('order', line, 'A file has one address record, which comes first');
      address ??= record.text('address');
      if (!isAddress(record.text('address'))) notes.error('address', line, 'The address is not an email address');
    } else if (code === 'H') batches.push({ line, header: record, data: [] });
    else if (!open) notes.error('order', line, `The ${title.toLowerCase()} has no header record of its own before it`);
    else if (code === 'D') open.data.push({ line, record });
    else open.total = { line, record };
  }
  if (address === null) notes.error('order', null, 'The file has no address record');
  return { address, batches };
}

function checkHeader({ line, header }: Batch, first: FixedRecord, notes: Notes): void {
  const type = header.code('returnType');
  const fault = isReturnType(type) && periodFault(header.text('period'), type);
  if (fault) notes.error('period', line, fault);
  for (const [name, words] of Object.entries({
    returnType: 'return type',
    institution: 'institution',
    period: 'period',
  })) {
    if (header.code(name) !== first.code(name))
      notes.error('mixed', line, `A file has one ${words}, and this has ${first.text(name)} and ${header.text(name)}`);
  }
}

function checkBatch({ line, header, data, total }: Batch, notes: Notes): ReturnSummary {
  const code = header.text('returnCode');
  const seen = new Set<number>();
  const cells = data.flatMap(({ line, record }) => {
    const [cell, value] = [record.number('uniqueNumber'), valueIn(record, 'value')];
    if (cell === null || value === null) return [];
    if (seen.has(cell)) notes.error('cell', line, `${code} cell ${cell} is sent twice`);
    seen.add(cell);
    return [{ cell, value }];
  });
  const sum = hashTotalOf(cells.map(({ value }) => value));
  if (total) {
    const [count, hash] = [total.record.number('recordCount'), valueIn(total.record, 'hashTotal')];
    if (count !== null && count !== data.length)
      notes.error('count', total.line, `${code} has ${data.length} data records, and its total record says ${count}`);
    if (hash !== null && hash !== sum)
      notes.error(
        'hash-total',
        total.line,
        `The values of ${code} add up to ${asText(sum)}, and its total record says ${asText(hash)}`,
      );
  } else notes.error('order', line, `${code} has no total record`);
  return {
    code,
    nil: data.length === 0,
    hashTotal: asText(sum),
    hashCell: total?.record.number('hashUniqueNumber') ?? null,
    cells: cells.map(({ cell, value }) => ({ cell, value: asText(value) })),
  };
}

export function checkFile(text: string, fileName: string, notes: Notes): SetSummary {
  const lines = text.trimEnd().split(/\r\r\n|\r\n|\r|\n/, MAX_RECORDS + 1);
  if (lines.length > MAX_RECORDS) throw new InputError(`${fileName} has more than ${MAX_RECORDS} lines.`);
  const { address, batches } = group(lines, notes);
  const first = batches.at(0)?.header;
  const codes = new Set<string>();
  const returns = batches.map((batch) => {
    const code = batch.header.text('returnCode');
    if (codes.has(code)) notes.error('return', batch.line, `${code} is in the file twice`);
    codes.add(code);
    checkHeader(batch, batches[0].header, notes);
    return checkBatch(batch, notes);
  });
  if (returns.length === 0) notes.error('blank', null, 'The file has no returns');
  if (returns.length === 1)
    notes.warning(
      'set',
      null,
      'The file has one return. It must hold the whole set, with a nil return for each empty form',
    );
  const field = (name: string) => first?.text(name) ?? null;
  return {
    address,
    institution: field('institution'),
    returnType: field('returnType'),
    period: field('period'),
    returns,
  };
}
