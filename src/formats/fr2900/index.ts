// The FR 2900 upload file for Reporting Central, from the Data worksheet.
import type { IsoDate } from '../../domain/calendar.ts';
import type { Cents } from '../../domain/money/money.ts';
import { type LineFinding, type Notes, takeNotes } from '../../domain/sheets/line-findings.ts';
import { roundTo } from '../../domain/sheets/written-number.ts';
import { checkReport, withTotals } from './edits.ts';
import { CASH_ITEMS, ITEMS, type Report } from './items.ts';
import { readReport } from './sheet.ts';
import { weekEnding } from './week.ts';
import { writeReport } from './write.ts';

export { MAX_SHEET_BYTES } from './items.ts';
export { BLANK_SHEET } from './template.ts';

export interface CashItemsDay {
  date: IsoDate;
  cents: Cents;
}

export interface Fr2900Result {
  findings: LineFinding[];
  /** Null when there is an error. */
  file: { name: string; text: string } | null;
  rssd: string | null;
  asOf: IsoDate | null;
  /** What was put in item B.2, when that was asked for. */
  cashItems: (CashItemsDay & { thousands: number })[] | null;
}

function withCashItems(report: Report, figures: number[], notes: Notes): Report {
  const given = report.entries[CASH_ITEMS];
  const line = given?.line ?? null;
  if (given?.figures.some((figure, day) => figure && day < figures.length && figure !== figures[day]))
    notes.warning(
      'replaced',
      line,
      `${ITEMS[CASH_ITEMS].title}: the sheet's figures are replaced by those of the deposits`,
    );
  return { ...report, entries: { ...report.entries, [CASH_ITEMS]: { line, text: '', figures } } };
}

/** `cashItemsOn` gives the cash items in collection at the close of each day, to stand in for the sheet's. */
export async function convertFr2900(
  bytes: Uint8Array,
  fileName: string,
  cashItemsOn?: (week: IsoDate[]) => Promise<CashItemsDay[]>,
): Promise<Fr2900Result> {
  const notes = takeNotes();
  const { findings } = notes;
  const read = await readReport(bytes, fileName, notes);
  if (!read) return { findings, file: null, rssd: null, asOf: null, cashItems: null };
  const { rssd, asOf } = read;
  const cashItems =
    (await cashItemsOn?.(weekEnding(asOf)))?.map((day) => ({
      ...day,
      thousands: Number(roundTo({ units: BigInt(day.cents), places: 2 }, -3)),
    })) ?? null;
  const figures = cashItems?.map(({ thousands }) => thousands);
  const report = withTotals(figures ? withCashItems(read, figures, notes) : read);
  checkReport(report, notes);
  const file = notes.failed() ? null : { name: `FR2900-${rssd}-${asOf}.txt`, text: writeReport(report) };
  return { findings, file, rssd, asOf, cashItems };
}
