// Reads a NACHA file for conversion, and tells a fault in one entry from a fault in the file.
import { createHash } from 'node:crypto';
import { addDays, type IsoDate } from '../../domain/calendar.ts';
import { InputError } from '../../domain/errors.ts';
import type { Cents } from '../../domain/money/money.ts';
import { type BatchRead, type EntryRead, type Finding, readEntries, validate } from '../nacha/index.ts';
import { LIMITS } from '../swift/index.ts';
import type { Summary } from './model.ts';

export interface AchItem {
  entry: EntryRead;
  summary: Summary;
  faults: string[];
  /** The month, day and modifier of its file. */
  achFile: string;
}

export interface AchInput {
  fingerprint: string;
  /** Debits and credits together. */
  cents: Cents;
  items: AchItem[];
}

/** An IAT entry has up to twelve addenda, and may have a batch to itself. */
const MOST_RECORDS = 16 * LIMITS.messages;

export const achFileId = (yymmdd: string, modifier: string): string => yymmdd.slice(2) + modifier;

/** The operator's settlement day if it has filled one in, since the effective date may not be a banking day. */
export function valueDateOf(batch: Pick<BatchRead, 'effectiveDate' | 'settlementDay'> | null): IsoDate | null {
  if (!batch?.effectiveDate || !batch.settlementDay) return batch?.effectiveDate ?? null;
  const { effectiveDate, settlementDay } = batch;
  const distance = (date: IsoDate) => Math.abs(Date.parse(date) - Date.parse(effectiveDate));
  const year = Number(effectiveDate.slice(0, 4));
  const [nearest] = [year - 1, year, year + 1]
    .map((each) => ({ each, date: addDays(`${each}-01-01`, settlementDay - 1) }))
    .sort((one, other) => distance(one.date) - distance(other.date));
  return nearest.date.startsWith(String(nearest.each)) ? nearest.date : null;
}

function summaryOf(entry: EntryRead): Summary {
  const originator = entry.records.addenda.find((record) => record.has('originatorName'));
  return {
    kind: entry.batch?.entryClass === 'ADV' ? 'advice' : entry.returned ? 'return' : 'payment',
    cents: entry.direction ? entry.cents : null,
    valueDate: valueDateOf(entry.batch),
    reference: null,
    trace: entry.trace || null,
    payer: originator?.text('originatorName') ?? entry.batch?.companyName ?? '',
    beneficiary: entry.name,
  };
}

/** A fault in a batch header's fields spoils that batch alone. */
const isOfBatch = ({ recordType, field }: Finding): boolean => recordType === '5' && field !== null;

export async function readAchInput(bytes: Uint8Array, fileName: string): Promise<AchInput> {
  if (bytes.length > LIMITS.fileBytes) throw new InputError(`${fileName} is larger than ${LIMITS.fileBytes >> 20} MB.`);
  const hash = createHash('sha256');
  let count = 0;
  const report = await validate(bytes, { name: fileName }, (record) => {
    if (record.type !== '9') hash.update(record.head);
    if ((record.type === '6' && ++count > LIMITS.messages) || record.ordinal > MOST_RECORDS) {
      throw new InputError(`${fileName} has more than ${LIMITS.messages} entries. Split it.`);
    }
  });
  const errors = report.findings.filter(({ severity }) => severity === 'error');
  const fatal = errors.length < report.errors ? errors : errors.filter((each) => !each.item && !isOfBatch(each));
  if (fatal.length > 0) {
    const problems = fatal
      .slice(0, 3)
      .map(({ record, message }) => (record ? `Record ${record}: ${message}` : message));
    throw new InputError(`${fileName}: ${problems.join(' ')} ${fatal[0].remedy}`);
  }
  if (report.entries === 0) throw new InputError(`${fileName} has no entries.`);

  const byPlace = Map.groupBy(errors, ({ item, record }) => (item ? `entry ${item}` : `batch ${record}`));
  const items: AchItem[] = [];
  for await (const entry of readEntries(bytes, { name: fileName })) {
    const { file, entry: record } = entry.records;
    const faults = [`batch ${record.batch?.ordinal}`, `entry ${items.length + 1}`]
      .flatMap((place) => byPlace.get(place) ?? [])
      .map(({ message }) => message.replace(/^Entry \d+: /, ''));
    const achFile = achFileId(file?.raw('creationDate') ?? '', file?.raw('fileIdModifier') ?? '');
    items.push({ entry, summary: summaryOf(entry), faults, achFile });
  }
  return { fingerprint: hash.digest('hex'), cents: report.debitCents + report.creditCents, items };
}
