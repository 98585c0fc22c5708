// A CBR, PBR or IAT credit as an MT103: figures 12B to 12J of US 8,156,040.
import { routingCheckDigit } from '../../domain/micr/routing.ts';
import type { EntryRead, NachaRecord } from '../nacha/index.ts';
import {
  type Field,
  isBic,
  isSwiftText,
  LINE_WIDTH,
  looksLikeIban,
  type Outgoing,
  passesIbanCheck,
  shortDate,
  swiftAmount,
  swiftLines,
  whyNotWritten,
} from '../swift/index.ts';
import { valueDateOf } from './ach-input.ts';
import { type AchOriginal, ENTRY_CLASSES, type Gateway, Unconvertible } from './model.ts';
import { wordsOfElements } from './parties.ts';

/** What the two generations of entry both say, each in its own records. */
interface Details {
  purpose: string;
  foreignAmount: number;
  /** A name, and then lines of an address. */
  payer: string[];
  beneficiary: string[];
  account: string;
  payersBankName: string;
  bankId: string;
  bankName: string;
  remittance: string;
}

const REMITTANCE_LINES = 4;

function crossBorderDetails({ records, batch, account, name, identification }: EntryRead): Details {
  const [addenda] = records.addenda;
  return {
    purpose: addenda.code('transactionType'),
    foreignAmount: addenda.number('foreignAmount') ?? 0,
    payer: [batch?.companyName ?? '', `ID ${batch?.companyId}`],
    beneficiary: [name],
    // The entry itself has room for only 17 characters of an IBAN.
    account: addenda.text('foreignAccount') || account,
    payersBankName: '',
    bankId: addenda.text('foreignBank'),
    bankName: '',
    remittance: `${batch?.description} ${identification}`,
  };
}

function iatDetails({ records: { addenda }, batch, account, name, identification }: EntryRead): Details {
  const ofType = (type: number) => addenda.filter((record) => record.number('addendaType') === type);
  const [payment, payer, payersPlace, payersBank, bank, receiver, receiversPlace] = addenda;
  const address = (street: NachaRecord, place: NachaRecord) => [
    street.text('street'),
    wordsOfElements(place.text('cityAndState')),
    wordsOfElements(place.text('countryAndPostalCode')),
  ];
  const remittance = ofType(17).map((record) => record.raw('paymentInformation'));
  return {
    purpose: payment.code('transactionType'),
    foreignAmount: payment.number('foreignAmount') ?? 0,
    payer: [payer.text('originatorName'), ...address(payer, payersPlace)],
    beneficiary: [name, ...address(receiver, receiversPlace)],
    account,
    payersBankName: payersBank.text('bankName'),
    bankId: bank.text('bankId'),
    bankName: bank.text('bankName'),
    remittance: remittance.join('').trim() || `${batch?.description} ${identification}`,
  };
}

function checkedAccount(given: string): string {
  const compact = given.replaceAll(' ', '').toUpperCase();
  if (looksLikeIban(compact)) {
    if (passesIbanCheck(compact)) return compact;
    throw new Unconvertible("The beneficiary's IBAN fails its check digits. It may have been mistyped or cut short.");
  }
  if (isSwiftText(given) && !given.startsWith('/')) return given;
  throw new Unconvertible("The beneficiary's account has characters that SWIFT does not carry.");
}

/** Each part of a name and address is no longer than a line already. */
const partyLines = (parts: string[]): string[] => parts.flatMap((part) => swiftLines(part).slice(0, 1));

function bankField({ bankId, bankName }: Details): Field[] {
  if (isBic(bankId.toUpperCase())) return [['57A', [bankId.toUpperCase()]]];
  return bankId ? [['57D', [`/${bankId}`, ...partyLines([bankName || `BANK ${bankId}`])]]] : [];
}

/** The BIC that an entry goes to: the partner that it is addressed to, or its country's, or the correspondent. */
function receiverOf({ partners, correspondent }: Gateway, routing: string, country: string): string {
  const partner =
    partners.find((each) => each.routing === routing) ?? partners.find((each) => each.country === country);
  if (partner || correspondent) return partner?.bic ?? correspondent;
  throw new Unconvertible(`No foreign gateway is set up for ${country}. Add one, and convert the file again.`);
}

function requireOutgoingCredit({ batch, direction, transactionCode, cents, records }: EntryRead): NachaRecord {
  const header = records.entry.batch;
  if (!header || !batch || !Object.hasOwn(ENTRY_CLASSES, batch.entryClass)) {
    throw new Unconvertible(`It is a ${batch?.entryClass} entry. Only CBR, PBR and IAT entries cross the border.`);
  }
  if (direction !== 'credit') throw new Unconvertible('It is a debit, and an MT103 carries only credits.');
  if (transactionCode[1] !== '2' || !cents) throw new Unconvertible('It is a prenote or has no amount.');
  if (header.code('destinationCountry') === 'US') throw new Unconvertible('It is bound for the United States.');
  if (header.code('originatingCurrency') !== 'USD') throw new Unconvertible('It was not ordered in US dollars.');
  return header;
}

export function paymentToSwift(
  entry: EntryRead,
  gateway: Gateway,
  reference: string,
): { message: Outgoing; original: AchOriginal } {
  const header = requireOutgoingCredit(entry);
  const valueDate = valueDateOf(entry.batch);
  if (!valueDate) throw new Unconvertible("Its batch's effective or settlement date is not a date.");
  const details = header.code('entryClass') === 'IAT' ? iatDetails(entry) : crossBorderDetails(entry);
  if (!details.beneficiary[0]) throw new Unconvertible('It does not name its beneficiary.');
  const amount = `USD${swiftAmount(entry.cents ?? 0)}`;
  const payersBank = header.raw('originatingBank') + routingCheckDigit(header.raw('originatingBank'));
  const isFixedAbroad = header.code('exchangeIndicator') === 'VF' && details.foreignAmount > 0;
  const payOut = header.code('destinationCurrency') + (isFixedAbroad ? swiftAmount(details.foreignAmount) : '');
  const wrapped = swiftLines(details.remittance);
  const remittance =
    wrapped.length > REMITTANCE_LINES ? swiftLines(details.remittance, LINE_WIDTH, 'anywhere') : wrapped;
  // IAT has room for more remittance text than field 70 does.
  const overflow = swiftLines(remittance.slice(REMITTANCE_LINES).join(''), LINE_WIDTH - '/BNF/'.length);
  const fields: Field[] = [
    ['20', [reference]],
    ['23B', ['CRED']],
    ['26T', /^[A-Z]{3}$/.test(details.purpose) ? [details.purpose] : []],
    ['32A', [shortDate(valueDate) + amount]],
    ['33B', [amount]],
    ['50K', partyLines(details.payer)],
    ['52D', [`//FW${payersBank}`, ...partyLines([details.payersBankName || `ABA ${payersBank}`])]],
    ...bankField(details),
    ['59', [`/${checkedAccount(details.account)}`, ...partyLines(details.beneficiary)]],
    ['70', remittance.slice(0, REMITTANCE_LINES)],
    ['71A', ['OUR']],
    [
      '72',
      [`/REC/ACH TRACE ${entry.trace}`, `//PAY ${payOut}`, ...overflow.map((line, at) => (at ? '//' : '/BNF/') + line)],
    ],
  ];
  const message = {
    type: '103',
    sender: gateway.bic,
    receiver: receiverOf(gateway, entry.routing, header.code('destinationCountry')),
    valueDate,
    fields: fields.filter(([, lines]) => lines.length > 0),
  };
  const problem = whyNotWritten(message);
  if (problem) throw new Unconvertible(problem);
  const { entry: record, addenda } = entry.records;
  return { message, original: { header: header.head, entry: record.head, addenda: addenda.map(({ head }) => head) } };
}
