// The period of a return: the layout's rule for each type, and the ways that a sheet may spell it.
import { dateParts, dateReadings, fullYear, monthNumber, parseCellDate } from '../../domain/sheets/written-date.ts';
import { RETURN_TYPES, type ReturnType } from './records.ts';

type Read = { period: string } | { problem: string };

const QUARTER_ENDS = ['03-31', '06-30', '09-30', '12-31'];
const twoDigits = (month: number | string) => String(month).padStart(2, '0');

/** Why a period, as a file has it, is wrong for its type. `yearEnd` is the last month of the financial year. */
export function periodFault(period: string, type: ReturnType, yearEnd: number | null = null): string | null {
  const { frequency } = RETURN_TYPES[type];
  const needs = (what: string) => `The period of ${type} returns is ${what}, not "${period}"`;
  if (frequency === 'daily')
    return /^\d{4}\/\d\d\/\d\d$/.test(period) && dateReadings(period).length > 0 ? null : needs('a day, YYYY/MM/DD');
  const month = Number(/^(?:19|20)\d\d\/(\d\d)$/.exec(period)?.[1] ?? 0);
  if (frequency === 'quarterly') return month >= 1 && month <= 4 ? null : needs('a quarter, YYYY/01 to YYYY/04');
  if (month < 1 || month > 12) return needs('a month, YYYY/01 to YYYY/12');
  const due = {
    monthly: null,
    'calendar-year': { month: 12, name: 'December' },
    yearly: yearEnd && { month: yearEnd, name: 'the last month of the financial year' },
    'half-yearly': yearEnd && { month: ((yearEnd + 5) % 12) + 1, name: 'the sixth month of the financial year' },
  }[frequency];
  return !due || due.month === month ? null : needs(`${due.name}, YYYY/${twoDigits(due.month)}`);
}

/** A spreadsheet turns a typed 1996/03 into the first of March, so only a quarter's last day can stand for one. */
function fromDate(written: string, quarterly: boolean): Read {
  const months = new Set(dateReadings(written).map((date) => date.slice(0, 7).replace('-', '/')));
  if (!quarterly && months.size === 1) return { period: [...months][0] };
  if (months.size !== 1) {
    const doubt = months.size === 0 ? 'is not a period' : `could be ${[...months].join(' or ')}`;
    return { problem: `"${written}" ${doubt}. Write it as YYYY/MM, in a cell formatted as text` };
  }
  const [date] = dateReadings(written);
  const quarter = QUARTER_ENDS.indexOf(date.slice(5)) + 1;
  return quarter > 0 ? { period: `${date.slice(0, 4)}/0${quarter}` } : monthOrQuarter(written);
}

const monthOrQuarter = (written: string): Read => ({
  problem: `"${written}" could mean a month or a quarter's number. Write it like 1996 Q3`,
});

/** Puts a period as a person or a spreadsheet wrote it into the layout's form. */
export function readPeriod(cell: string, type: ReturnType): Read {
  const written = cell.slice(0, 60);
  const { frequency } = RETURN_TYPES[type];
  if (frequency === 'daily') {
    const read = parseCellDate(written);
    return 'date' in read ? { period: read.date.replaceAll('-', '/') } : read;
  }
  const quarterly = frequency === 'quarterly';
  const text = dateParts(written).join(' ');
  const quarter = /^(?<year>\d{4}) q (?<number>\d)$|^q (?<first>\d) (?<last>\d{4})$/.exec(text)?.groups;
  if (quarter && quarterly) return { period: `${quarter.year ?? quarter.last}/0${quarter.number ?? quarter.first}` };
  const [, year, month] =
    /^(\d{4}) (\w+)$/.exec(text) ?? /^(\d{4})(\d\d)$/.exec(text) ?? /^(?=\w+ (\d{4}|\d\d)$)(\w+)/.exec(text) ?? [];
  if (!year) return fromDate(written, quarterly);
  const named = monthNumber(month);
  if (named && quarterly) return monthOrQuarter(written);
  if (year.length === 2 && (!named || year <= '31'))
    return { problem: `"${written}" could end in a day or a year. Write it as YYYY/MM, in a cell formatted as text` };
  // A period that became a number has lost the zero of 1996.10.
  if (/^\d{4}[.,]1$/.test(written)) return { problem: `"${written}" could be month 01 or 10. Write it as YYYY/MM` };
  return { period: `${fullYear(year)}/${twoDigits(named || month)}` };
}

/** The month of "February", "2" or a whole date. */
export function readYearEnd(cell: string): number | null {
  const parts = dateParts(cell);
  const dates = dateReadings(cell);
  const month = parts.map(monthNumber).find(Boolean) ?? Number(dates.length === 1 ? dates[0].slice(5, 7) : cell);
  return Number.isInteger(month) && month >= 1 && month <= 12 ? month : null;
}
