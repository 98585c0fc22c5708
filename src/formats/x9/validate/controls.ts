// Compares control and summary records with what was counted.
import { type Cents, dollars } from '../../../domain/money/money.ts';
import { LIMITS } from '../limits.ts';
import type { ItemKind, X9Record } from '../read/record.ts';
import type { FieldName } from '../records/standards.ts';
import { Totals } from '../totals.ts';
import type { CashLetterKey, Context } from './context.ts';
import type { Code } from './rules.ts';

const CODES: Record<string, { count: Code; amount: Code }> = {
  70: { count: '700203', amount: '700302' },
  90: { count: '900303', amount: '900402' },
  99: { count: '990402', amount: '990502' },
};

/** What is gathered over one cash letter, beside the ledger. */
class CashLetterSums {
  /** By how much the bundle controls overstate their bundles' debits. */
  bundleExcessCents: Cents = 0;
  firstItem: X9Record | null = null;
  box = new Totals();
  /** By routing number. Numbers make cheaper keys than strings do. */
  readonly byRouting = new Map<number | string, Totals>();
}

const routingKey = (routing: string) => Number(routing) || routing;

export class ControlRules {
  /** Each cash letter's key, with the control record that a finding about it points to. */
  readonly cashLetters: { key: CashLetterKey; control: X9Record }[] = [];
  private readonly context: Context;
  private sums = new CashLetterSums();

  constructor(context: Context) {
    this.context = context;
  }

  addItem(record: X9Record, kind: ItemKind, cents: Cents): void {
    const { sums } = this;
    const { ledger } = this.context;
    const micrValid = record.raw('micrValid') === '1';
    ledger.addItem(kind, cents, micrValid);
    if (ledger.bundle) sums.box.addItem(kind, cents, micrValid);
    if (record.type === '25' || record.type === '31') sums.firstItem ??= record;
    // The Fed refuses routing number summaries outright, so nothing need be gathered for them.
    if (this.context.fed) return;
    const key = routingKey(record.routing);
    if (!sums.byRouting.has(key) && sums.byRouting.size < LIMITS.payorBanks) sums.byRouting.set(key, new Totals());
    sums.byRouting.get(key)?.addItem(kind, cents, micrValid);
  }

  /** Takes each record that is not part of an item, before the ledger does. */
  check(record: X9Record): void {
    const totals = this.context.ledger.closedBy(record.type);
    if (totals) this.checkControl(record, totals);
    else if (record.type === '10') this.sums = new CashLetterSums();
    else if (record.type === '20') this.sums.box.bundleCount++;
    else if (record.type === '75') this.checkBox(record);
    else if (record.type === '85') this.checkRoutingSummary(record);
  }

  /** The first of `allowed` is what a message gives as right. A field that is not a number is reported elsewhere. */
  private compare(code: Code, record: X9Record, field: FieldName, ...allowed: number[]): void {
    const stated = record.number(field);
    if (stated === null || allowed.includes(stated)) return;
    const [show, counted] = field.endsWith('Amount') ? [dollars, 'the sum is'] : [String, 'the count is'];
    this.context.findings.add(code, record, field, `is ${show(stated)}, but ${counted} ${show(allowed[0])}`);
  }

  /**
   * Banks differ on whether the one total of X9.37 takes in credits, so either passes, unless the record says that it
   * does. X9.100-180 has totals for each, and the Fed counts only checks and returns.
   */
  private allowed(record: X9Record, debits: number, credits: number): number[] {
    if (this.context.fed || record.has('creditAmount')) return [debits];
    return record.raw('creditTotals') === '1' ? [debits + credits] : [debits, debits + credits];
  }

  private checkControl(record: X9Record, totals: Totals): void {
    const { type } = record;
    const codes = CODES[type];
    const { debitCount, creditCount, creditCents } = totals;
    if (type === '99') {
      const counts = record.has('creditAmount')
        ? [debitCount + creditCount]
        : this.allowed(record, debitCount, creditCount);
      this.compare('990202', record, 'cashLetterCount', totals.cashLetterCount);
      this.compare('990302', record, 'recordCount', record.ordinal);
      this.compare(codes.count, record, 'itemCount', ...counts);
    } else {
      this.compare(codes.count, record, 'debitCount', ...this.allowed(record, debitCount, creditCount));
    }

    // As at the Fed, a cash letter is held to its bundle controls, so that one wrong item is not reported at each level.
    const debitCents = totals.debitCents + (type === '90' ? this.sums.bundleExcessCents : 0);
    const amounts = this.allowed(record, debitCents, creditCents);
    this.compare(codes.amount, record, 'debitAmount', ...amounts);
    this.compare('control-total', record, 'creditCount', creditCount);
    this.compare('control-total', record, 'creditAmount', creditCents);

    // Some programs write zeros, instead of blanks, in a total that they do not keep.
    const images = [
      totals.imageCount,
      ...(record.has('creditAmount') ? [] : [totals.imageCount - totals.creditImageCount]),
    ];
    const unkept = record.number('imageCount') === 0 && !record.has('creditAmount');
    this.compare(unkept ? 'optional-total' : 'control-total', record, 'imageCount', ...images);

    const stated = record.number('debitAmount');
    if (type === '70') {
      this.compare('optional-total', record, 'micrValidAmount', totals.micrValidCents, 0, ...amounts, stated ?? 0);
      if (stated !== null && !amounts.includes(stated)) this.sums.bundleExcessCents += stated - amounts[0];
    } else if (type === '90') {
      this.compare('900203', record, 'bundleCount', totals.bundleCount);
      this.closeCashLetter(record, stated ?? totals.debitCents, record.number('debitCount') ?? debitCount);
    }
  }

  private closeCashLetter(control: X9Record, cents: Cents, itemCount: number): void {
    const { cashLetter, fed, findings, options } = this.context;
    const { firstItem } = this.sums;
    const mostCents = options.fed?.maxCashLetterCents;
    if (fed && mostCents !== undefined && cents > mostCents) {
      findings.add('900403', control, 'debitAmount', `is more than the limit of ${dollars(mostCents)}`);
    }
    if (!cashLetter || !firstItem || this.cashLetters.length >= LIMITS.cashLetters) return;
    const values = {
      eceRouting: cashLetter.text('eceRouting'),
      cents,
      itemCount,
      direction: firstItem.type === '25' ? ('forward' as const) : ('return' as const),
      workType: cashLetter.text('fedWorkType') || cashLetter.text('workType'),
      firstSequence: firstItem.text('sequence'),
    };
    this.cashLetters.push({ key: { ...values, fingerprint: Object.values(values).join('|') }, control });
  }

  private checkSummary(record: X9Record, { debitCents, creditCents }: Totals): void {
    this.compare('control-total', record, 'debitAmount', ...this.allowed(record, debitCents, creditCents));
    this.compare('control-total', record, 'creditAmount', creditCents);
  }

  private checkBox(record: X9Record): void {
    this.compare('control-total', record, 'bundleCount', this.sums.box.bundleCount);
    this.checkSummary(record, this.sums.box);
    this.sums.box = new Totals();
  }

  private checkRoutingSummary(record: X9Record): void {
    const { byRouting } = this.sums;
    const totals = byRouting.get(routingKey(record.routing)) ?? new Totals();
    if (this.context.fed || byRouting.size >= LIMITS.payorBanks) return;
    this.compare('control-total', record, 'itemCount', totals.debitCount + totals.creditCount, totals.debitCount);
    this.checkSummary(record, totals);
  }
}
