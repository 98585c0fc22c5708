// The ACH operator's settlement advice, and the MT910 that passes it on: figures 14C and 14I of US 8,156,040.
import type { IsoDate } from '../../domain/calendar.ts';
import type { Cents } from '../../domain/money/money.ts';
import type { EntryRead } from '../nacha/index.ts';
import { type Outgoing, shortDate, swiftAmount, swiftLines } from '../swift/index.ts';
import { valueDateOf } from './ach-input.ts';
import { type Gateway, Unconvertible } from './model.ts';

export interface Advice {
  /** A foreign gateway is credited for what we sent it, and debited for what it sent us. */
  side: 'credit' | 'debit';
  cents: Cents;
  valueDate: IsoDate;
  /** The foreign gateway's. */
  routing: string;
  /** The month, day and modifier of the file that it settles, or ''. */
  achFile: string;
  /** The US bank that keeps the foreign gateway's account. */
  correspondentRouting: string;
  correspondentName: string;
}

const SIDES: Record<string, Advice['side'] | undefined> = { 82: 'debit', 83: 'credit' };

export function adviceOf({ transactionCode, cents, batch, routing, name, records }: EntryRead): Advice {
  const [side, valueDate] = [SIDES[transactionCode], valueDateOf(batch)];
  if (!side) throw new Unconvertible(`Advice code ${transactionCode} does not settle credits. Only 82 and 83 do.`);
  if (!cents) throw new Unconvertible('Its amount is zero.');
  if (!valueDate) throw new Unconvertible("Its batch's effective or settlement date is not a date.");
  const [achFile, correspondentRouting] = [records.entry.text('fileId'), records.entry.text('adviceRouting')];
  return { side, cents, valueDate, routing, achFile, correspondentRouting, correspondentName: name };
}

/** `related` is the reference of the first message that the advice settles, if it settles any. */
export function adviceToSwift(
  advice: Advice,
  { reference, related, receiver }: { reference: string; related: string | null; receiver: string },
  gateway: Gateway,
): Outgoing {
  const { valueDate, cents, routing, correspondentRouting, correspondentName } = advice;
  return {
    type: '910',
    sender: gateway.bic,
    receiver,
    valueDate,
    fields: [
      ['20', [reference]],
      ['21', [related ?? 'NONREF']],
      ['25', [routing]],
      ['32A', [`${shortDate(valueDate)}USD${swiftAmount(cents)}`]],
      ['52A', [gateway.bic]],
      ['56D', [`//FW${correspondentRouting}`, ...swiftLines(correspondentName || `ABA ${correspondentRouting}`)]],
    ],
  };
}
