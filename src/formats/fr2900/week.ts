// The report's week: its as-of date, and the rows of headings that say which column is which day.
import { addDays, type IsoDate } from '../../domain/calendar.ts';
import { fold, type GridRow, labelledValues } from '../../domain/sheets/grid.ts';
import type { Notes } from '../../domain/sheets/line-findings.ts';
import { dateParts, dateReadings } from '../../domain/sheets/written-date.ts';
import { DAYS } from './items.ts';

const AS_OF_LABELS = ['as of date', 'as of', 'report as of date', 'report date', 'week ending', 'week ended'];
/** The guide asks for MM-DD-YYYY, so a date in just that form is not in doubt. */
const GUIDE_FORM = /^\d\d-\d\d-\d{4}$/;

export const weekEnding = (asOf: IsoDate): IsoDate[] => DAYS.map((_, day) => addDays(asOf, day - 6));
const dayOf = (date: IsoDate) => DAYS[(new Date(date).getUTCDay() + 5) % 7];
const isMonday = (date: IsoDate) => dayOf(date) === 'Monday';

/** A heading may leave out its year, as 19-Jan does. */
function headingDates(cell: string, years: number[]): IsoDate[] {
  if (dateParts(cell).length !== 2 || /^[\d.,]+$/.test(cell)) return dateReadings(cell);
  return years.flatMap((year) => dateReadings(`${cell} ${year}`));
}

/** The seven cells of a row that are dates, if it has them. Figures can pass for serial numbers, but not in a run. */
function datedColumns({ values }: GridRow, years: number[]): { at: number; dates: IsoDate[] }[] | null {
  const dated = values.map((cell, at) => ({ at, dates: headingDates(cell, years) })).filter(({ dates }) => dates[0]);
  if (dated.length !== DAYS.length) return null;
  if (dated.some(({ at }) => !/^\d+$/.test(values[at]))) return dated;
  const run = dated.map(({ dates }) => dates[0]).sort();
  return run.every((date, day) => date === addDays(run[0], day)) ? dated : null;
}

function columnsOfWeek(row: GridRow, asOf: IsoDate): number[] | null {
  const week = weekEnding(asOf);
  const dated = datedColumns(row, [...new Set(week.map((date) => Number(date.slice(0, 4))))]);
  return dated && week.map((date) => dated.find(({ dates }) => dates.includes(date))?.at ?? -1);
}

/** The Monday that the sheet's as-of cell gives, or failing that its dated headings. `rows` are those with no item. */
export function findAsOf(rows: GridRow[], notes: Notes): IsoDate | null {
  const headed = rows.find((row) => datedColumns(row, []));
  const fitsHeadings = (date: IsoDate) => !!headed && !columnsOfWeek(headed, date)?.includes(-1);
  const given = labelledValues(rows, AS_OF_LABELS).find(({ value }) => !/^MM.DD.YYYY$/i.test(value));
  if (!given) {
    const monday = headed?.values.flatMap(dateReadings).find((date) => isMonday(date) && fitsHeadings(date));
    if (monday) return monday;
    return headed
      ? notes.error('week', headed.line, 'The dates over the columns must run from a Tuesday to the next Monday')
      : notes.error(
          'as-of',
          null,
          'There is no as-of date. Put the week’s Monday beside a cell that says "As of date"',
        );
  }
  const refuse = (problem: string) =>
    notes.error('as-of', given.line, `The as-of date "${given.value.slice(0, 60)}" ${problem}`);
  const dates = dateReadings(given.value);
  if (dates.length === 0) return refuse('is not a date. Write it as MM-DD-YYYY');
  const mondays = dates.filter(isMonday);
  if (mondays.length === 0)
    return refuse(`is a ${dayOf(dates[0])}. The week runs from Tuesday to Monday: give the Monday`);
  const settled = mondays.find(fitsHeadings);
  if (settled) return settled;
  if (isMonday(dates[0]) && (mondays.length === 1 || GUIDE_FORM.test(given.value))) return dates[0];
  return refuse(`could be ${dates.join(' or ')}. Write it as YYYY-MM-DD`);
}

/** Where Tuesday to Monday and the total stand, if this row heads them by name, by date or as Column 1 to 8. */
export function headedColumns(row: GridRow, asOf: IsoDate | null, notes: Notes): number[] | null {
  const folded = row.values.map(fold);
  const placesOf = (patterns: string[]) => patterns.map((pattern) => folded.findIndex((cell) => cell.match(pattern)));
  const dated = asOf ? columnsOfWeek(row, asOf) : null;
  if (asOf && dated?.includes(-1)) {
    const [tuesday] = weekEnding(asOf);
    return notes.error('week', row.line, `The dates over the columns must be the week from ${tuesday} to ${asOf}`);
  }
  const named = placesOf(DAYS.map((day) => `^${day.slice(0, 3).toLowerCase()}`));
  const numbered = placesOf(DAYS.map((_, day) => `^col(?:umn)?${day + 1}$`));
  const days = dated ?? [named, numbered].find((places) => !places.includes(-1));
  if (!days) {
    const lacking = DAYS.filter((_, day) => named[day] < 0);
    if (lacking.length > 3) return null;
    return notes.error('week', row.line, `There is no column for ${lacking.join(' or ')}. All seven days are reported`);
  }
  // A total's heading may be on another row of the same header, so the column after the days is taken if it has none.
  const [total] = placesOf(['^(?:week(?:ly)?)?total(?:thousands)?$|^col(?:umn)?8$']);
  const next = Math.max(...days) + 1;
  return [...days, total >= 0 || folded[next] ? total : next];
}
