// A file's headers, with the totals of the checks and returns under each, as counted and not as stated.
import type { IsoDate } from '../../domain/calendar.ts';
import type { Cents } from '../../domain/money/money.ts';
import { type ReadOptions, readRecords } from './read/pieces.ts';
import { isoDate } from './read/record.ts';
import type { Source } from './read/window.ts';

export interface Part {
  /** Its header's ID. For a file, its origin, destination, creation date and time, and ID modifier. */
  id: string;
  businessDate: IsoDate | null;
  /** The place of its header among the records, from 1. */
  record: number;
  count: number;
  cents: Cents;
}

export interface CashLetterOutline extends Part {
  eceRouting: string;
  /** I for items with images, E for items without, and F for the images of an earlier E. */
  contents: string;
  bundles: Part[];
}

export interface Outline extends Part {
  origin: string;
  destination: string;
  resend: boolean;
  returns: number;
  cashLetters: CashLetterOutline[];
}

export async function outlineOf(source: Source, options: ReadOptions = {}): Promise<Outline> {
  const none = { id: '', businessDate: null, record: 1, count: 0, cents: 0 };
  const file: Outline = { ...none, origin: '', destination: '', resend: false, returns: 0, cashLetters: [] };
  for await (const record of readRecords(source, options)) {
    const letter = file.cashLetters.at(-1);
    const part = (id: string): Part => ({
      ...none,
      id,
      record: record.ordinal,
      businessDate: isoDate(record.raw('businessDate')),
    });
    if (record.type === '01') {
      const [origin, destination] = [record.text('originRouting'), record.text('destinationRouting')];
      const id = [
        origin,
        destination,
        record.text('creationDate'),
        record.text('creationTime'),
        record.text('fileIdModifier'),
      ].join(' ');
      Object.assign(file, { id, origin, destination, resend: record.code('resend') === 'Y' });
    } else if (record.type === '10') {
      const heading = { eceRouting: record.text('eceRouting'), contents: record.code('contents') };
      file.cashLetters.push({ ...part(record.text('cashLetterId')), ...heading, bundles: [] });
      file.businessDate ??= file.cashLetters[0].businessDate;
    } else if (record.type === '20') {
      letter?.bundles.push(part(`${record.text('bundleId')} ${record.text('bundleSequence')}`.trim()));
    } else if (record.item === 'check' || record.item === 'return') {
      if (record.item === 'return') file.returns++;
      for (const each of [file, letter, letter?.bundles.at(-1)]) {
        if (each) Object.assign(each, { count: each.count + 1, cents: each.cents + (record.number('amount') ?? 0) });
      }
    }
  }
  return file;
}
