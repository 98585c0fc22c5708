// Checks between a report's figures. Reporting Central has edits of its own, which the guide does not list.
import type { Notes } from '../../domain/sheets/line-findings.ts';
import { DAYS, type Figure, ITEMS, MAX_DIGITS, MDRMS, type Mdrm, type Report, sumOf } from './items.ts';
import { weekEnding } from './week.ts';

const TRANSACTION_ACCOUNTS = { total: 'EDDS2215', parts: ['EDDS2698', 'EDDS2280', 'EDDS2340', 'EDDS6917'] } as const;
/** An item, and the checkbox that says there is nothing to report in it. */
const EXCUSED_BY: Partial<Record<Mdrm, Mdrm>> = { EDDS2245: 'EDDSH017', EDDS6919: 'EDDSH029', EDDSC434: 'EDDSH030' };

const figuresOf = ({ entries }: Report, mdrm: Mdrm): Figure[] => entries[mdrm]?.figures ?? [];
const isFilled = (report: Report, mdrm: Mdrm) => figuresOf(report, mdrm).some((figure) => figure !== null);

/** A total that the sheet leaves blank is worked out. One that it gives is kept, right or wrong. */
export function withTotals(report: Report): Report {
  const entries = Object.entries(report.entries).map(([mdrm, entry]) => {
    if (ITEMS[mdrm as Mdrm].kind !== 'daily') return [mdrm, entry];
    const days = entry.figures.slice(0, DAYS.length);
    return [mdrm, { ...entry, figures: [...days, entry.figures[DAYS.length] ?? sumOf(days)] }];
  });
  return { ...report, entries: Object.fromEntries(entries) };
}

function checkDaily(report: Report, mdrm: Mdrm, line: number | null, notes: Notes): void {
  const { title } = ITEMS[mdrm];
  const figures = figuresOf(report, mdrm);
  const [sum, total] = [sumOf(figures.slice(0, DAYS.length)), figures[DAYS.length]];
  const blank = DAYS.filter((_, day) => figures[day] === null);
  if (blank.length > 0) notes.warning('blank', line, `${title} is blank for ${blank.join(', ')}`);
  if (Math.abs(total ?? 0) >= 10 ** MAX_DIGITS)
    notes.error('figure', line, `${title}: the total has more than ${MAX_DIGITS} digits`);
  else if (total !== sum)
    notes.warning('total', line, `${title}: the total is ${total}, and the days add up to ${sum ?? 0}`);
}

function checkTransactionAccounts(report: Report, notes: Notes): void {
  const { total, parts } = TRANSACTION_ACCOUNTS;
  const entry = report.entries[total];
  const wrong = DAYS.flatMap((name, day) => {
    const [given, sum] = [
      entry?.figures[day] ?? null,
      sumOf(parts.map((part) => figuresOf(report, part)[day] ?? null)) ?? 0,
    ];
    return given === null || given === sum ? [] : [`${name} (${given}, not ${sum})`];
  });
  if (wrong.length > 0)
    notes.warning(
      'sum',
      entry?.line ?? null,
      `${ITEMS[total].title} is not the sum of A.1.a to A.2 for ${wrong.join(', ')}`,
    );
}

export function checkReport(report: Report, notes: Notes): void {
  if (!MDRMS.some((mdrm) => ITEMS[mdrm].kind === 'daily' && isFilled(report, mdrm))) {
    notes.error('blank', null, 'The sheet has no daily figures');
    return;
  }
  const week = weekEnding(report.asOf);
  for (const mdrm of MDRMS) {
    const { kind, title } = ITEMS[mdrm];
    const { line = null, text = '' } = report.entries[mdrm] ?? {};
    const box = EXCUSED_BY[mdrm];
    const excused = box && isFilled(report, box);
    if (kind === 'text' ? text === '' : !isFilled(report, mdrm)) {
      const isDue = kind === 'june' ? week.some((date) => date.endsWith('06-30')) : kind !== 'checkbox';
      if (isDue && !excused) notes.warning('blank', line, `${title} (${mdrm}) is blank`);
      continue;
    }
    if (excused)
      notes.warning('checkbox', line, `${title} is filled in, but ${box} says that there is nothing to report`);
    if (kind === 'daily') checkDaily(report, mdrm, line, notes);
    if (kind === 'june' && !week.some((date) => date.slice(5, 7) === '06'))
      notes.warning('june', line, `${title} is reported in June only`);
  }
  checkTransactionAccounts(report, notes);
}
