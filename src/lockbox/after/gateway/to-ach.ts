// A SWIFT file's payments and returns, as a NACHA file.

import { dollars } from '../../../domain/money/money.ts';
import {
  type AchEntry,
  type AchOriginal,
  achFileId,
  incomingPayment,
  incomingReturn,
  paymentToAch,
  returnToAch,
  routingOfSender,
  type SwiftItem,
  writeAchFile,
} from '../../../formats/gateway/index.ts';
import { validate } from '../../../formats/nacha/index.ts';
import { countryOfBic, institutionOf, type MessageRead, shortDate } from '../../../formats/swift/index.ts';
import { nextNumber, takeNumbers } from '../../../store/counters.ts';
import { fromJson, toJson } from '../../../store/json.ts';
import { Refusal } from '../../core/index.ts';
import { customerAccountOf } from './customer-accounts.ts';
import { type Decision, enter, markReturned, paymentReturned, type Run, requireNew } from './ledger.ts';
import type { Output } from './to-swift.ts';

/** An entry, and the routing number of the gateway that it comes from. */
type Sent = { entry: AchEntry; origin: string };

const MODIFIERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';
const LAST_TRACE = 9_999_999;

async function decidePayment(run: Run, { message }: SwiftItem): Promise<Decision<Sent>> {
  const payment = incomingPayment(message);
  const repeatKey = await requireNew(run, 'message', institutionOf(message.sender), payment.reference);
  const { entry, original } = paymentToAch(message, payment, run.gateway);
  const origin = routingOfSender(run.gateway, message.sender);
  const posting = await customerAccountOf(run.db, payment);
  const partner = { partnerBic: message.sender, partnerRouting: origin };
  return { row: { ...partner, ...posting, repeatKey, original: toJson<unknown>(original) }, output: { entry, origin } };
}

async function decideReturn(run: Run, { message, summary }: SwiftItem): Promise<Decision<Sent>> {
  const { related, reason, cents: stated } = incomingReturn(message);
  const payment = await paymentReturned(run, 'reference', related);
  const paid = payment.cents ?? 0;
  const cents = stated ?? paid;
  const entry = returnToAch(fromJson(payment.original) as AchOriginal, reason, cents);
  if (institutionOf(message.sender) !== institutionOf(payment.partnerBic ?? '')) {
    run.notices.add(`Payment ${related} went to ${payment.partnerBic}, and its return came from ${message.sender}.`);
  }
  const origin = payment.partnerRouting ?? run.gateway.routing;
  return {
    row: {
      cents,
      valueDate: summary.valueDate ?? run.businessDate,
      payer: payment.payer,
      beneficiary: payment.beneficiary,
      partnerBic: message.sender,
      partnerRouting: origin,
      reason: cents === paid ? null : `It returns ${dollars(cents)} of a payment of ${dollars(paid)}.`,
    },
    output: { entry, origin },
    mark: markReturned(run, payment, reason),
  };
}

function noteHeaders({ notices, gateway }: Run, { receiver, possibleDuplicate, faults }: MessageRead): void {
  if (faults.length > 0) return;
  if (institutionOf(receiver) !== institutionOf(gateway.bic)) {
    notices.add(`The file has messages addressed to ${receiver}, and our BIC is ${gateway.bic}.`);
  }
  if (possibleDuplicate) notices.add('The sender marked it as a possible duplicate. Each item was checked for that.');
}

export async function convertToAch(run: Run, items: SwiftItem[]): Promise<Output | null> {
  const { db, now, gateway } = run;
  const sent: (Sent & { id: number; message: MessageRead })[] = [];
  for (const [at, item] of items.entries()) {
    const { message, summary } = item;
    noteHeaders(run, message);
    const decide = () => (summary.kind === 'return' ? decideReturn : decidePayment)(run, item);
    const { id, output } = await enter(run, { position: at + 1, summary, faults: message.faults }, decide);
    if (output) sent.push({ ...output, id, message });
  }
  if (sent.length === 0) return null;
  const modifier = MODIFIERS[(await nextNumber(db, `gateway.file.${now.date}`)) - 1];
  if (!modifier) {
    throw new Refusal(`An ACH operator can tell ${MODIFIERS.length} files a day apart. Convert this one tomorrow.`);
  }
  const [{ origin, message }] = sent;
  const isOneOrigin = sent.every((each) => each.origin === origin);
  const { bytes, traces } = writeAchFile(
    sent.map(({ entry }) => entry),
    {
      ...now,
      modifier,
      destination: gateway.operatorRouting,
      origin: isOneOrigin ? origin : gateway.routing,
      referenceCode: countryOfBic(message.sender) + message.inputSequence,
      firstSequence: (((await takeNumbers(db, 'gateway.trace', sent.length)) - 1) % LAST_TRACE) + 1,
    },
  );
  const readBack = await validate(bytes);
  const fault = readBack.findings.find(({ severity }) => severity === 'error');
  if (fault) throw new Refusal(`The ACH file would be rejected, so nothing was converted. ${fault.message}`);
  const achFile = achFileId(shortDate(now.date), modifier);
  for (const [at, { id }] of sent.entries()) {
    await db.updateTable('gatewayItems').set({ trace: traces[at], achFile }).where('id', '=', id).execute();
  }
  return { bytes, count: readBack.entries, cents: readBack.creditCents };
}
