// Entries that are ready for a NACHA file, and that file.
import type { IsoDate } from '../../domain/calendar.ts';
import type { Cents } from '../../domain/money/money.ts';
import type { InputOf, Layout } from '../layout/layout.ts';
import { FieldError, type Value, writeRecord } from '../layout/write.ts';
import { Assembler } from '../nacha/index.ts';
import { shortDate } from '../swift/index.ts';
import { Unconvertible } from './model.ts';

/** What the assembler works out. */
const PLACEHOLDERS = { batchNumber: 1, trace: '1', entrySequence: '1' };

export interface Planned<Values = Record<string, Value>> {
  layout: Layout;
  values: Values;
}

/** A record that is known to fit its layout, so that one bad payment cannot spoil a file that is being written. */
export function planned<L extends Layout, Values extends Omit<InputOf<L>, keyof typeof PLACEHOLDERS>>(
  layout: L,
  values: Values,
): Planned<Values> {
  try {
    writeRecord<Layout>(layout, { ...values, ...PLACEHOLDERS }, 'ASCII');
  } catch (error) {
    throw error instanceof FieldError ? new Unconvertible(error.message) : error;
  }
  return { layout, values };
}

/** Each entry has a batch to itself, since the header carries its payer, currency and rate. */
export interface AchEntry {
  header: Planned<{ serviceClass: string; companyId: string; originatingBank: string }>;
  entry: Planned<{ transactionCode: string; receivingBank: string; amount: Cents }>;
  addenda: Planned<object>[];
}

export interface AchHeading {
  destination: string;
  origin: string;
  date: IsoDate;
  /** HH:MM. */
  time: string;
  modifier: string;
  referenceCode: string;
  /** Of the first trace number. */
  firstSequence: number;
}

/** Gives the file, and each entry's trace number in order. */
export function writeAchFile(entries: AchEntry[], heading: AchHeading): { bytes: Buffer; traces: string[] } {
  const header = {
    destination: ` ${heading.destination}`,
    origin: ` ${heading.origin}`,
    creationDate: shortDate(heading.date),
    creationTime: heading.time.slice(0, 5).replace(':', ''),
    fileIdModifier: heading.modifier,
    referenceCode: heading.referenceCode,
  };
  const file = new Assembler(header, heading.firstSequence, 'crlf');
  const traces = entries.map(({ header, entry, addenda }) => {
    file.openBatch(header.layout, header.values);
    const trace = file.addEntry(entry.layout, entry.values);
    for (const { layout, values } of addenda) file.addAddenda(layout, { ...values }, trace);
    file.closeBatch();
    return trace;
  });
  file.closeFile();
  return { bytes: file.take(), traces };
}
