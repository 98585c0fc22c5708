// A file's entries as plain data, whatever their class.
import type { IsoDate } from '../../../domain/calendar.ts';
import { InputError } from '../../../domain/errors.ts';
import type { Cents } from '../../../domain/money/money.ts';
import { LIMITS } from '../limits.ts';
import { type Direction, directionOf } from '../records/codes.ts';
import { type Correction, correctionOf } from './corrections.ts';
import type { FieldName, NachaRecord } from './record.ts';
import { nameOf, type ReadOptions, readWindows, type Source } from './records.ts';

export interface BatchRead {
  number: number | null;
  entryClass: string;
  companyName: string;
  companyId: string;
  description: string;
  effectiveDate: IsoDate | null;
  /** The day of the year, once an ACH operator has filled it in. */
  settlementDay: number | null;
  /** The first eight digits of its routing number. */
  originatingBank: string;
}

interface Answer {
  code: string;
  /** In plain words. Null for a code that we do not know. */
  reason: string | null;
  originalTrace: string;
  /** The first eight digits of the routing number to which the original entry went. */
  originalReceivingBank: string;
}

export interface ReturnRead extends Answer {
  stage: 'return' | 'dishonoured' | 'contested';
  information: string;
}

export interface ChangeRead extends Answer {
  refused: boolean;
  correctedData: string;
  /** Null when the corrected data is not what the code calls for. */
  correction: Correction | null;
}

/** Text that the entry's class does not have is ''. */
export interface EntryRead {
  /** The entry record's place in the file, from 1. */
  record: number;
  /** Null for an entry outside any batch. Entries of one batch share the object. */
  batch: BatchRead | null;
  transactionCode: string;
  direction: Direction | null;
  /** In a return or a change, this is the bank that sent the original entry. */
  routing: string;
  account: string;
  cents: Cents | null;
  serial: string;
  identification: string;
  name: string;
  trace: string;
  /** From the last such addenda, which is the latest word on the entry. */
  returned: ReturnRead | null;
  change: ChangeRead | null;
  /** Every field, through `record.as(layout)`. */
  records: { file: NachaRecord | null; entry: NachaRecord; addenda: NachaRecord[] };
}

/** Two-digit years are taken to be from 2000 on. */
export function isoDateOf(yymmdd: string): IsoDate | null {
  const date = yymmdd.replace(/^(\d\d)(\d\d)(\d\d)$/, '20$1-$2-$3');
  return date !== yymmdd && new Date(date).toJSON()?.startsWith(date) ? date : null;
}

function batchOf(header: NachaRecord): BatchRead {
  return {
    number: header.number('batchNumber'),
    entryClass: header.code('entryClass'),
    companyName: header.text('companyName'),
    companyId: header.text('companyId'),
    description: header.text('description'),
    effectiveDate: isoDateOf(header.raw('effectiveDate')),
    settlementDay: header.number('settlementDate') || null,
    originatingBank: header.text('originatingBank'),
  };
}

function answerOf(addenda: NachaRecord, codeField: FieldName): Answer {
  return {
    code: addenda.code(codeField),
    reason: addenda.meaning(codeField),
    originalTrace: addenda.text('originalTrace'),
    originalReceivingBank: addenda.text('originalReceivingBank'),
  };
}

function returnOf(addenda: NachaRecord): ReturnRead {
  const stage = addenda.has('dishonouredTrace') ? 'contested' : addenda.has('returnTrace') ? 'dishonoured' : 'return';
  return { ...answerOf(addenda, 'returnReason'), stage, information: addenda.text('information') };
}

function changeOf(addenda: NachaRecord): ChangeRead {
  const correctedData = addenda.text('correctedData');
  const correction = correctionOf(addenda.code('changeCode'), correctedData);
  return { ...answerOf(addenda, 'changeCode'), refused: addenda.has('refusedChangeCode'), correctedData, correction };
}

function entryOf(records: EntryRead['records'], batch: BatchRead | null): EntryRead {
  const { entry, addenda } = records;
  const last = (name: FieldName) => addenda.findLast((record) => record.has(name));
  // An IAT entry keeps these in its addenda.
  const anywhere = (name: FieldName) => (entry.has(name) ? entry : last(name))?.text(name) ?? '';
  const [returned, change] = [last('returnReason'), last('changeCode')];
  return {
    record: entry.ordinal,
    batch,
    transactionCode: entry.raw('transactionCode'),
    direction: directionOf(entry.raw('transactionCode')),
    routing: entry.routing,
    account: entry.text('account'),
    cents: entry.number('amount'),
    serial: entry.text('serial'),
    identification: anywhere('identification'),
    name: anywhere('name'),
    trace: entry.text('trace'),
    returned: returned ? returnOf(returned) : null,
    change: change ? changeOf(change) : null,
    records,
  };
}

/** Streams the entries. It judges nothing: `validate` says whether the file is sound. */
export async function* readEntries(source: Source, options: ReadOptions = {}): AsyncGenerator<EntryRead> {
  let file: NachaRecord | null = null;
  let batch: BatchRead | null = null;
  let open: EntryRead['records'] | null = null;
  for await (const { records } of readWindows(source, options)) {
    for (const record of records) {
      if (record.type === '7') {
        if (open && open.addenda.push(record) > LIMITS.entryAddenda) {
          const problem = `The entry at record ${open.entry.ordinal} has over ${LIMITS.entryAddenda} addenda.`;
          throw new InputError(`${nameOf(source, options)}: ${problem}`);
        }
        continue;
      }
      if (open) yield entryOf(open, open.entry.batch && batch);
      open = record.type === '6' ? { file, entry: record, addenda: [] } : null;
      if (record.type === '1') file = record;
      if (record.type === '5') batch = batchOf(record);
    }
  }
  if (open) yield entryOf(open, open.entry.batch && batch);
}
