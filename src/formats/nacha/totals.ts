import type { Cents } from '../../domain/money/money.ts';
import type { Direction } from './records/codes.ts';

const HASH_MODULUS = 10_000_000_000;

/** What a control record states of its batch or file, under the names of its fields. */
export class Totals {
  entries = 0;
  entryAndAddendaCount = 0;
  /** The last ten digits of the sum of the receiving banks' eight-digit numbers. */
  entryHash = 0;
  debitTotal: Cents = 0;
  creditTotal: Cents = 0;

  addEntry(receivingBank: number, direction: Direction | null, cents: Cents): void {
    this.entries++;
    this.entryAndAddendaCount++;
    this.entryHash = (this.entryHash + receivingBank) % HASH_MODULUS;
    if (direction === 'debit') this.debitTotal += cents;
    if (direction === 'credit') this.creditTotal += cents;
  }
}
