import type { Cents } from '../../../domain/money/money.ts';
import type { Encoding } from '../../layout/encoding.ts';
import { readWindows } from '../read/pieces.ts';
import { type FileForm, type Framing, type ItemKind, type Piece, X9Record } from '../read/record.ts';
import type { Splitter } from '../read/splitter.ts';
import type { Source } from '../read/window.ts';
import { userRecord } from '../records/shared.ts';
import type { StandardName } from '../records/standards.ts';
import { Ledger } from '../totals.ts';
import { checkConditions } from './conditions.ts';
import type { CashLetterKey, Context, ValidateOptions } from './context.ts';
import { ControlRules } from './controls.ts';
import { FieldRules } from './fields.ts';
import { type Finding, Findings } from './findings.ts';
import { checkFrame, checkStray } from './framing.ts';
import { HeaderRules } from './headers.ts';
import { type Decoder, ImageRules } from './images.ts';
import { ItemRules } from './items.ts';
import { OrderRules } from './order.ts';

/** What a file is, what it holds and what is wrong with it. */
export interface Report {
  standard: StandardName;
  level: string;
  encoding: Encoding;
  framing: Framing;
  test: boolean;
  records: number;
  cashLetters: number;
  bundles: number;
  checks: number;
  returns: number;
  credits: number;
  images: number;
  /** Of checks and returns. */
  cents: Cents;
  creditCents: Cents;
  signatures: { signed: number; verified: number };
  /** What to keep in order to recognise these cash letters if they come again. */
  cashLetterKeys: CashLetterKey[];
  /** Whether a receiver would take the file: it has no errors. */
  valid: boolean;
  errors: number;
  warnings: number;
  /** In the order of the file. There are fewer than `errors + warnings` when one code recurs very often. */
  findings: Finding[];
}

/** Sees each record once, in order. Its bytes are good only during the call. */
export type Observer = (record: X9Record) => void;

/** One pass over a file, handing each record to each set of rules. */
class Validation {
  private readonly context: Context;
  private readonly observe?: Observer;
  private readonly fields: FieldRules;
  private readonly order: OrderRules;
  private readonly headers: HeaderRules;
  private readonly items: ItemRules;
  private readonly images: ImageRules;
  private readonly controls: ControlRules;
  private readonly counts: Record<ItemKind, number> = { check: 0, return: 0, credit: 0, adjustment: 0 };
  private itemCount = 0;
  private cents: Cents = 0;

  constructor(options: ValidateOptions, decode: Decoder | null, observe?: Observer) {
    const fed = options.edits === 'fed';
    const open = { fileHeader: null, cashLetter: null, bundle: null };
    this.context = { options, fed, findings: new Findings(fed), ledger: new Ledger(), ...open };
    this.observe = observe;
    this.fields = new FieldRules(this.context);
    this.order = new OrderRules(this.context);
    this.headers = new HeaderRules(this.context);
    this.items = new ItemRules(this.context);
    this.images = new ImageRules(this.context, decode);
    this.controls = new ControlRules(this.context);
  }

  drain(splitter: Splitter): void {
    for (let piece: Piece | null = splitter.next(); piece; piece = splitter.next()) {
      if (piece instanceof X9Record) this.take(piece);
      else checkStray(this.context, piece, this.order.ended);
    }
  }

  private take(record: X9Record): void {
    const { context } = this;
    const continues = record.continuesItem;
    if (record.layout !== userRecord && record.layout.code !== '') this.images.check(record);
    if (!continues) this.endItem(record);
    if (record.item) this.startItem(record, record.item);

    checkFrame(context, record);
    this.order.check(record);
    if (record.layout.code !== '') {
      this.fields.check(record);
      if (record.form.standard.name === 'x9.100-180') checkConditions(context, record);
      if (continues) this.items.add(record);
      else this.headers.check(record);
    }
    if (!continues && !record.item) this.enter(record);
    context.ledger.addRecord(record.type);
    this.observe?.(record);
  }

  private startItem(record: X9Record, kind: ItemKind): void {
    const cents = record.number('amount') ?? 0;
    this.context.findings.item = { ordinal: ++this.itemCount, record };
    this.counts[kind]++;
    if (kind === 'check' || kind === 'return') this.cents += cents;
    // Where credits have totals of their own, and at the Fed, every check detail record is a debit.
    const debit = record.type === '25' && (this.context.fed || record.form.standard.name === 'x9.100-180');
    this.controls.addItem(record, debit ? 'check' : kind, cents);
    this.items.start(record);
  }

  private endItem(next: X9Record | null): void {
    this.items.finish(next);
    this.context.findings.item = null;
  }

  /** Opens or closes the level that a header or control record stands for. */
  private enter(record: X9Record): void {
    const { context } = this;
    const { type } = record;
    this.controls.check(record);
    if (type === '01') context.fileHeader ??= record;
    if (type === '10' || type === '90' || type === '99') context.cashLetter = type === '10' ? record : null;
    if (/^(?:10|20|70|90|99)$/.test(type)) context.bundle = type === '20' ? record : null;
  }

  private async checkDuplicates(): Promise<void> {
    const { fed, findings, options } = this.context;
    const seen = new Set<string>();
    for (const { key, control } of this.controls.cashLetters) {
      const same = 'The cash letter has the same sender, total, count, work type and first item as';
      if (fed && seen.has(key.fingerprint)) findings.add('909920', control, null, `${same} another in this file.`);
      else if (await options.history?.(key)) findings.add('909920', control, null, `${same} one sent before.`);
      seen.add(key.fingerprint);
    }
  }

  async finish({ standard, level, encoding, framing }: FileForm): Promise<Report> {
    const { fileHeader, findings, ledger } = this.context;
    this.images.check(null);
    this.endItem(null);
    this.order.finish();
    await this.checkDuplicates();
    findings.applyThreshold(ledger.file.debitCount);
    const placeOf = (finding: Finding) => finding.record ?? Number.MAX_SAFE_INTEGER;
    return {
      standard: standard.name,
      level,
      encoding,
      framing,
      test: /[TB]/i.test(fileHeader?.raw('fileType') ?? ''),
      records: ledger.recordCount,
      cashLetters: ledger.file.cashLetterCount,
      bundles: ledger.file.bundleCount,
      checks: this.counts.check,
      returns: this.counts.return,
      credits: this.counts.credit,
      images: ledger.file.imageCount,
      cents: this.cents,
      creditCents: ledger.file.creditCents,
      signatures: this.images.signatures,
      cashLetterKeys: this.controls.cashLetters.map(({ key }) => key),
      valid: findings.errorCount === 0,
      errors: findings.errorCount,
      warnings: findings.warningCount,
      findings: findings.listed.sort((one, other) => placeOf(one) - placeOf(other)),
    };
  }
}

/** Reads a file once, in flat memory. Faults become findings; only what is no X9 file at all is an InputError. */
export async function validate(source: Source, options: ValidateOptions = {}, observe?: Observer): Promise<Report> {
  const decode = options.decodeImages ? (await import('../../tiff/group4.ts')).decodeTiff : null;
  const validation = new Validation(options, decode, observe);
  let form!: FileForm;
  for await (const splitter of readWindows(source, options, true)) {
    form = splitter.form;
    validation.drain(splitter);
  }
  return validation.finish(form);
}
