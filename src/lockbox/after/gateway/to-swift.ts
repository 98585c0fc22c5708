// A NACHA file's payments, returns and advices, as a SWIFT file.
import { type Cents, dollars, sumCents } from '../../../domain/money/money.ts';
import {
  type AchItem,
  adviceOf,
  adviceToSwift,
  paymentToSwift,
  reasonOfEntry,
  returnToSwift,
  type SwiftOriginal,
  Unconvertible,
} from '../../../formats/gateway/index.ts';
import {
  envelopesFor,
  type Outgoing,
  readMessages,
  shortDate,
  statedAmount,
  writeMessages,
} from '../../../formats/swift/index.ts';
import { takeNumbers } from '../../../store/counters.ts';
import { fromJson, toJson } from '../../../store/json.ts';
import { type Decision, enter, markReturned, paymentReturned, type Run, requireNew } from './ledger.ts';
import { type Settlement, settlementFor } from './settlement.ts';

/** What was written, counted by reading it back. */
export interface Output {
  bytes: Buffer;
  count: number;
  cents: Cents;
}

async function decidePayment(run: Run, { entry, achFile }: AchItem, reference: string): Promise<Decision<Outgoing>> {
  // Many banks start their trace numbers again with each file, so a trace number alone proves nothing.
  const repeatKey = await requireNew(run, 'entry', entry.trace, entry.batch?.effectiveDate, entry.cents, entry.account);
  const { message, original } = paymentToSwift(entry, run.gateway, reference);
  const partner = { partnerBic: message.receiver, partnerRouting: entry.routing };
  return { row: { ...partner, repeatKey, reference, achFile, original: toJson<unknown>(original) }, output: message };
}

async function decideReturn(run: Run, item: AchItem, reference: string): Promise<Decision<Outgoing>> {
  const { entry, summary, achFile } = item;
  const reason = reasonOfEntry(entry);
  const payment = await paymentReturned(run, 'trace', entry.returned?.originalTrace ?? '');
  const cents = payment.cents ?? 0;
  if (entry.cents !== cents) throw new Unconvertible(`Its payment was for ${dollars(cents)}, and a return must match.`);
  // A return repeats its payment's effective date, so only the operator's settlement day says when it moves.
  const valueDate = (entry.batch?.settlementDay && summary.valueDate) || run.businessDate;
  const original = fromJson(payment.original) as SwiftOriginal;
  const alarm = `Returned with ${reason.achCode} (${reason.meaning}). Check the gateway's files with the ACH operator.`;
  return {
    row: {
      reference,
      valueDate,
      achFile,
      payer: payment.payer,
      partnerBic: original.sender,
      partnerRouting: entry.routing,
      reason: reason.raisesAlarm ? alarm : null,
    },
    output: returnToSwift(original, { reason, cents, valueDate, reference }, run.gateway),
    mark: markReturned(run, payment, reason),
  };
}

/** Money has moved whether or not it matches, so an advice that settles nothing still goes out, and is flagged. */
async function decideAdvice(
  run: Run,
  { entry, achFile }: AchItem,
  reference: string,
  settlement: Settlement,
): Promise<Decision<Outgoing>> {
  const advice = adviceOf(entry);
  const repeatKey = await requireNew(run, 'advice', advice, achFile, entry.records.entry.raw('sequence'));
  const settled = await settlement.match(advice);
  const reason = settled.length > 0 ? null : `No unsettled payments of ${advice.routing} come to this amount.`;
  const row = { repeatKey, reason, achFile, partnerRouting: advice.routing };
  const mark = (id: number) => settlement.settle(advice, settled, id);
  if (advice.side === 'debit') return { row: { ...row, outcome: 'recorded' }, output: null, mark };
  const { partners, correspondent } = run.gateway;
  const partner = partners.find(({ routing }) => routing === advice.routing);
  const receiver = partner?.bic ?? settled.at(0)?.partnerBic ?? correspondent;
  if (!receiver) throw new Unconvertible(`No foreign gateway has the routing number ${advice.routing}.`);
  const related = settled.at(0)?.reference ?? null;
  return {
    row: { ...row, reference, partnerBic: receiver },
    output: adviceToSwift(advice, { reference, related, receiver }, run.gateway),
    mark,
  };
}

const DECIDERS = { payment: decidePayment, return: decideReturn, advice: decideAdvice };

export async function convertToSwift(run: Run, items: AchItem[]): Promise<Output | null> {
  const { db, now, gateway } = run;
  const first = await takeNumbers(db, 'gateway.reference', items.length);
  const settlement = settlementFor(run);
  const messages: Outgoing[] = [];
  for (const [at, item] of items.entries()) {
    const reference = shortDate(now.date) + String(first + at).padStart(10, '0');
    const decide = () => DECIDERS[item.summary.kind](run, item, reference, settlement);
    const { output } = await enter(run, { ...item, position: at + 1 }, decide);
    if (output) messages.push(output);
  }
  if (messages.length === 0) return null;
  const firstSequence = await takeNumbers(db, 'gateway.envelope', envelopesFor(messages).length);
  const bytes = writeMessages(messages, { ...now, framing: gateway.framing, firstSequence });
  const readBack = readMessages(bytes, 'The SWIFT file').filter(({ faults }) => faults.length === 0);
  return {
    bytes,
    count: readBack.length,
    cents: sumCents(readBack.map((each) => statedAmount(each)?.hundredths ?? 0)),
  };
}
