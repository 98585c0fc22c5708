// Reads a file's items in no standard's terms.
import type { IsoDate } from '../../../domain/calendar.ts';
import type { Cents } from '../../../domain/money/money.ts';
import type { Endorsement } from '../model.ts';
import { type ReasonList, reasonText } from '../records/return-reasons.ts';
import type { FieldName } from '../records/standards.ts';
import { groupRecords, nameOf, type ReadOptions, readRecords } from './pieces.ts';
import { type ItemKind, isoDate, type X9Record } from './record.ts';
import type { Source } from './window.ts';

export interface View {
  side: 'front' | 'back';
  /** False for a snippet of one area. */
  full: boolean;
  bytes: Buffer;
}

/** An item as read. A field that is blank, or that holds no value of its kind, is null. */
export interface Item {
  kind: ItemKind;
  /** Its place among the file's items, credits included, and that of its first record among the records. From 1. */
  ordinal: number;
  record: number;
  /** Whether its file is marked as a test. */
  test: boolean;
  /** Who made its cash letter. */
  eceRouting: string | null;
  cashLetterId: string | null;
  bundleId: string | null;
  businessDate: IsoDate | null;
  auxOnUs: string | null;
  epc: string | null;
  routing: string;
  onUs: string | null;
  cents: Cents | null;
  sequence: string;
  repaired: boolean;
  endorsements: Endorsement[];
  /** The first full view of each side, which is the black and white one when there are others. */
  front: Buffer | null;
  back: Buffer | null;
  views: View[];
  /** The code as in the file, the list that it is from, and its meaning. */
  returnReason: string | null;
  reasonList: ReasonList;
  returnReasonText: string | null;
  /** A return that is only a notice that one is coming, and moves no money. */
  notice: boolean;
  forwardDate: IsoDate | null;
  timesReturned: number | null;
  payorBankName: string | null;
  payorBankSequence: string | null;
  payorBankDate: IsoDate | null;
  payorAccountName: string | null;
}

/** The headers that an item comes under. */
export type Headers = Partial<Record<'01' | '10' | '20', X9Record>>;

export function trackHeaders(headers: Headers, record: X9Record): void {
  if (record.type === '01' || record.type === '10' || record.type === '20') headers[record.type] = record;
  if (record.type === '10' || record.type === '70' || record.type === '90') delete headers['20'];
  if (record.type === '90') delete headers['10'];
}

export function reasonListOf(record: X9Record, headers: Headers): ReasonList {
  if (record.form.standard.name === 'x9.100-180') return 'x9.100-180';
  return headers['10']?.raw('returnsIndicator') === 'E' ? 'x9.100-187 administrative' : 'x9.100-187';
}

const ENDORSEMENT_FIELDS = {
  sequence: 'sequence',
  conversion: 'conversion',
  correction: 'correction',
  magneticRead: 'magneticRead',
  role: 'endorserRole',
  account: 'depositAccount',
  branch: 'depositBranch',
  payee: 'payeeName',
  returnReason: 'returnReason',
  userField: 'userField',
} as const satisfies Partial<Record<keyof Endorsement, FieldName>>;

function endorsementOf(record: X9Record): Endorsement {
  const filled = Object.entries(ENDORSEMENT_FIELDS).map(([key, field]) => [key, record.text(field)]);
  const [date, truncation] = [isoDate(record.raw('endorsementDate')), record.text('truncation').toUpperCase()];
  return {
    kind: record.type === '26' || record.type === '32' ? 'bofd' : 'subsequent',
    routing: record.text('endorserRouting'),
    ...Object.fromEntries(filled.filter(([, value]) => value !== '')),
    ...(date && { date }),
    ...(truncation && { truncated: truncation === 'Y' }),
  };
}

export function viewsOf(records: X9Record[]): View[] {
  const views: View[] = [];
  let detail: X9Record | undefined;
  for (const record of records) {
    if (record.type === '50') detail = record;
    if (record.type !== '52') continue;
    // With no usable record 50, the first image is taken for the front, as it is in every file seen.
    const back = (detail?.number('side') ?? Number(views.length > 0)) === 1;
    const bytes = record.binary('image');
    if (bytes.length > 0) views.push({ side: back ? 'back' : 'front', full: !detail?.number('viewDescriptor'), bytes });
    detail = undefined;
  }
  return views;
}

function itemOf(kind: ItemKind, records: X9Record[], ordinal: number, headers: Headers): Item {
  const [first] = records;
  // The standards divide a return's fields between records 31 and 33 in different ways.
  const addendum = records.find(({ type }) => type === '33');
  const text = (field: FieldName) => (first.has(field) ? first : addendum)?.text(field) || null;
  const views = viewsOf(records);
  const fullView = (side: View['side']) => views.find((view) => view.side === side && view.full)?.bytes ?? null;
  const returnReason = text('returnReason')?.toUpperCase() ?? null;
  const reasonList = reasonListOf(first, headers);
  return {
    kind,
    ordinal,
    record: first.ordinal,
    test: /[TB]/i.test(headers['01']?.raw('fileType') ?? ''),
    eceRouting: headers['10']?.text('eceRouting') || null,
    cashLetterId: headers['10']?.text('cashLetterId') || null,
    bundleId: headers['20']?.text('bundleId') || null,
    businessDate: isoDate((headers['20'] ?? headers['10'])?.raw('businessDate') ?? ''),
    auxOnUs: text('auxOnUs'),
    epc: text('epc'),
    routing: first.routing,
    onUs: text('onUs'),
    cents: first.number('amount'),
    sequence: first.text('sequence'),
    repaired: first.raw('correction') === '3',
    endorsements: records.filter((record) => record.has('endorserRouting')).map(endorsementOf),
    front: fullView('front'),
    back: fullView('back'),
    views,
    returnReason,
    reasonList,
    returnReasonText: returnReason && reasonText(returnReason, reasonList),
    notice: kind === 'return' && /^0[4569]$/.test((headers['20'] ?? headers['10'])?.raw('collectionType') ?? ''),
    forwardDate: isoDate(text('forwardBundleDate') ?? ''),
    timesReturned: (first.has('timesReturned') ? first : addendum)?.number('timesReturned') ?? null,
    payorBankName: text('payorBankName'),
    payorBankSequence: text('payorBankSequence'),
    payorBankDate: isoDate(text('payorBankDate') ?? ''),
    payorAccountName: text('payorAccountName'),
  };
}

/** Every check, return and credit, one at a time, whatever is wrong around it. `validate` tells what is wrong. */
export async function* readItems(source: Source, options: ReadOptions = {}): AsyncGenerator<Item> {
  const headers: Headers = {};
  let ordinal = 0;
  for await (const records of groupRecords(readRecords(source, options), nameOf(source, options))) {
    const [first] = records;
    if (first.item) yield itemOf(first.item, records, ++ordinal, headers);
    else trackHeaders(headers, first);
  }
}
