// Returns, each rebuilt from the payment that it sends back: figures 10K and 13H to 13J of US 8,156,040.
import type { IsoDate } from '../../domain/calendar.ts';
import { routingCheckDigit } from '../../domain/micr/routing.ts';
import { type Cents, dollars } from '../../domain/money/money.ts';
import type { InputOf, Layout } from '../layout/layout.ts';
import { FixedRecord } from '../layout/record.ts';
import { addendaLayouts, type EntryRead, entryLayouts, envelopeLayouts, plainText } from '../nacha/index.ts';
import { lineOf, type Outgoing, swiftAmount, swiftLines } from '../swift/index.ts';
import { type AchEntry, planned } from './ach-output.ts';
import { type AchOriginal, type Gateway, type SwiftOriginal, Unconvertible } from './model.ts';
import { type Reason, reasonFromAch } from './reasons.ts';

const { crossBorderAddenda, crossBorderReturnAddenda, iatReturnAddenda, IAT_ADDENDA } = addendaLayouts;
/** The addenda that an IAT return repeats. */
const REPEATED_TYPES = [10, 11, 12, 13, 14, 15, 16] as const;

/** Why an ACH entry came back, whether its bank returned it or the operator rejected it. */
export function reasonOfEntry({ returned, direction }: EntryRead): Reason {
  if (returned?.stage !== 'return') throw new Unconvertible('It disputes a return, which SWIFT has no message for.');
  if (direction !== 'credit') throw new Unconvertible('It returns a debit, and the gateway sends only credits.');
  const reason = reasonFromAch(returned.code);
  if (!reason) throw new Unconvertible(`${returned.code} is not a known return reason.`);
  return reason;
}

export function returnToSwift(
  original: SwiftOriginal,
  { reason, cents, valueDate, reference }: { reason: Reason; cents: Cents; valueDate: IsoDate; reference: string },
  gateway: Gateway,
): Outgoing {
  const { sender, date, inputSequence } = original;
  const narrative = swiftLines(`ACH ${reason.achCode} ${reason.meaning}`.toUpperCase(), 50);
  return {
    type: '198',
    sender: gateway.bic,
    receiver: sender,
    valueDate,
    fields: [
      ['20', [reference]],
      ['12', ['093']],
      ['21', [lineOf(original, '20')]],
      ['11R', ['103', date, ...(Number(inputSequence) > 0 ? [`0000${inputSequence}`] : [])]],
      ['79', [`/${reason.foreignCode}/USD${swiftAmount(cents)}`, ...narrative]],
    ],
  };
}

const recordOf = (layout: Layout, text: string) => new FixedRecord(layout, Buffer.from(text, 'latin1'), 'ASCII');

/** A stored record's fields just as they were, but for accents, which would put the file outside ASCII. */
function copyOf<L extends Layout>(layout: L, text: string): InputOf<L> {
  const plain = text.replace(/[^ -~]/g, (character) => /^[ -~]/.exec(plainText(character))?.[0] ?? '?');
  const record = recordOf(layout, plain);
  return Object.fromEntries(
    Object.keys(layout.fields).map((name) => [name, { verbatim: record.raw(name) }]),
  ) as InputOf<L>;
}

/** The return goes from the bank that the payment went to, back to the bank that sent it. */
export function returnToAch(original: AchOriginal, reason: Reason, cents: Cents): AchEntry {
  // The two kinds of header differ only in a field that is not read here.
  const header = recordOf(envelopeLayouts.iatBatchHeader, original.header);
  const isIat = header.code('entryClass') === 'IAT';
  const entry = recordOf(isIat ? entryLayouts.iatEntry : entryLayouts.plainEntry, original.entry);
  const originalAmount = entry.number('amount') ?? 0;
  if (cents > originalAmount && header.code('destinationCurrency') === 'USD') {
    throw new Unconvertible(`It returns more than the ${dollars(originalAmount)} that was paid, with no exchange.`);
  }
  const [sendingBank, receivingBank] = [header.raw('originatingBank'), entry.raw('receivingBank')];
  const turnedHeader = {
    serviceClass: header.raw('serviceClass'),
    companyId: header.text('companyId').replace(/[^ -~]/g, '?'),
    settlementDate: '',
    originatorStatus: '1',
    originatingBank: receivingBank,
  };
  const turnedEntry = {
    transactionCode: `${entry.raw('transactionCode')[0]}1`,
    receivingBank: sendingBank,
    checkDigit: routingCheckDigit(sendingBank),
    amount: cents,
  };
  const why = {
    returnReason: reason.achCode,
    originalTrace: entry.raw('trace'),
    originalReceivingBank: receivingBank,
    originalAmount,
  };
  if (isIat) {
    const addenda = [
      ...REPEATED_TYPES.map((type, at) => planned(IAT_ADDENDA[type], copyOf(IAT_ADDENDA[type], original.addenda[at]))),
      planned(iatReturnAddenda, { ...why, information: `${reason.foreignCode} ${reason.meaning}`.slice(0, 34) }),
    ];
    const [headerLayout, entryLayout] = [envelopeLayouts.iatBatchHeader, entryLayouts.iatEntry];
    return {
      header: planned(headerLayout, { ...copyOf(headerLayout, original.header), ...turnedHeader }),
      entry: planned(entryLayout, {
        ...copyOf(entryLayout, original.entry),
        ...turnedEntry,
        addendaCount: addenda.length,
      }),
      addenda,
    };
  }
  const [headerLayout, entryLayout] = [envelopeLayouts.crossBorderBatchHeader, entryLayouts.plainEntry];
  const { foreignBank } = copyOf(crossBorderAddenda, original.addenda[0]);
  return {
    header: planned(headerLayout, {
      ...copyOf(headerLayout, original.header),
      ...turnedHeader,
      exchangeReference: '',
      destinationCountry: 'US',
      originatingCurrency: header.raw('destinationCurrency'),
      destinationCurrency: 'USD',
    }),
    entry: planned(entryLayout, { ...copyOf(entryLayout, original.entry), ...turnedEntry }),
    addenda: [planned(crossBorderReturnAddenda, { ...why, foreignBank, foreignAmount: originalAmount })],
  };
}
