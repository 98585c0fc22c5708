// The running counts and sums that control records state. The writer fills them in and the validator checks them.
import type { Cents } from '../../domain/money/money.ts';
import type { ItemKind } from './read/record.ts';

export class Totals {
  cashLetterCount = 0;
  bundleCount = 0;
  debitCount = 0;
  debitCents: Cents = 0;
  micrValidCents: Cents = 0;
  creditCount = 0;
  creditCents: Cents = 0;
  imageCount = 0;
  /** The part of `imageCount` that is deposit tickets. */
  creditImageCount = 0;

  addItem(kind: ItemKind, cents: Cents, micrValid: boolean): void {
    if (kind === 'credit') {
      this.creditCount++;
      this.creditCents += cents;
    } else {
      this.debitCount++;
      this.debitCents += cents;
      if (micrValid) this.micrValidCents += cents;
    }
  }
}

/** Totals at each level that is open. An item outside a bundle, as a credit may be, counts only further out. */
export class Ledger {
  readonly file = new Totals();
  cashLetter: Totals | null = null;
  bundle: Totals | null = null;
  recordCount = 0;
  private lastItem: ItemKind | null = null;

  /** Counts a record. Read a control record's totals before adding it, since adding it closes them. */
  addRecord(type: string): void {
    this.recordCount++;
    if (type === '52') {
      this.addImage(this.file);
      if (this.cashLetter) this.addImage(this.cashLetter);
      if (this.bundle) this.addImage(this.bundle);
    } else if (type === '20') {
      this.bundle = new Totals();
      this.file.bundleCount++;
      if (this.cashLetter) this.cashLetter.bundleCount++;
    } else if (type === '10' || type === '90') {
      this.cashLetter = type === '10' ? new Totals() : null;
      this.bundle = null;
      if (type === '10') this.file.cashLetterCount++;
    } else if (type === '70') {
      this.bundle = null;
    }
  }

  addItem(kind: ItemKind, cents: Cents, micrValid: boolean): void {
    this.lastItem = kind;
    this.file.addItem(kind, cents, micrValid);
    this.cashLetter?.addItem(kind, cents, micrValid);
    this.bundle?.addItem(kind, cents, micrValid);
  }

  /** The totals that a control record of this type states, if their level is open. */
  closedBy(type: string): Totals | null {
    return type === '70' ? this.bundle : type === '90' ? this.cashLetter : type === '99' ? this.file : null;
  }

  private addImage(totals: Totals): void {
    totals.imageCount++;
    if (this.lastItem === 'credit') totals.creditImageCount++;
  }
}
