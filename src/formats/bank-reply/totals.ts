// The file's item count and total, where a reply labels them.
import { type Cents, parseDollars } from '../../domain/money/money.ts';
import { COUNT, countOf, FILE, ITEMS, WAS } from './phrases.ts';

/** A label starts a clause or follows another figure, so "rejected item count" and "batch total" are not taken. */
const START = '(?<=^|\\n|[.,;:|(] |[;|(]|\\d )';
const IS = ' ?[:=]? ?';
const TAKEN = '(?:received|processed|accepted)';

const COUNT_LABEL = `(?:(?:${FILE} )?(?:total )?(?:item|entry|check) count|(?:total |number of |total number of )(?:items|entries|checks))`;
const AMOUNT_LABEL = `(?:${FILE} (?:total amount|total|amount)|total (?:${FILE} )?amount|total)`;
/** With neither a dollar sign nor cents, a figure could be dollars, cents or a count. */
const AMOUNT = '((?:\\$ ?\\d[\\d,]{0,19}(?:\\.\\d\\d)?|\\d[\\d,]{0,19}\\.\\d\\d)(?<!,))(?![a-z\\d-]|[.,]\\d)';

const everywhere = (source: string) => new RegExp(source, 'g');

const FILE_COUNTS = [
  `${START}${COUNT_LABEL}${IS}(${COUNT})`,
  `${START}(?:items|entries|checks)(?: received)? ?[:=] ?(${COUNT})`,
  `${START}(${COUNT}) ${ITEMS} ${WAS}received\\b`,
].map(everywhere);

/** These count the whole file only if nothing was left out. */
const TAKEN_COUNTS = [
  `${START}(${COUNT}) ${ITEMS} ${WAS}${TAKEN}\\b`,
  `${START}(?:total )?${ITEMS} ${TAKEN} ?[:=] ?(${COUNT})`,
  `${START}(?:processed|accepted)(?: ${ITEMS})? ?[:=] ?(${COUNT})`,
].map(everywhere);

/** As in "File accepted. 3 items, $14.25." */
const BARE_COUNT = everywhere(`${START}(${COUNT}) ${ITEMS}(?=[.,;)\\n]|$| for | total)`);

const AMOUNTS = [
  `${START}${AMOUNT_LABEL}${IS}${AMOUNT}`,
  `${START}${COUNT} ${ITEMS},? (?:for |totall?ing )?${AMOUNT}`,
].map(everywhere);

const figuresOf = (text: string, patterns: RegExp[]) =>
  patterns.flatMap((pattern) => Array.from(text.matchAll(pattern), (match) => match[1]));

/** The one value on which all agree. */
export function agreed<Value>(values: Value[]): Value | null {
  return new Set(values).size === 1 ? values[0] : null;
}

export const saysItemsTaken = (text: string) => figuresOf(text, TAKEN_COUNTS).some((figure) => countOf(figure) > 0);

export function fileCountOf(text: string, { nothingRejected }: { nothingRejected: boolean }): number | null {
  const patterns = nothingRejected ? [...FILE_COUNTS, ...TAKEN_COUNTS, BARE_COUNT] : FILE_COUNTS;
  return agreed(figuresOf(text, patterns).map(countOf));
}

export function fileCentsOf(text: string): Cents | null {
  const amounts = figuresOf(text, AMOUNTS).map(parseDollars);
  return agreed(amounts.map((amount) => ('cents' in amount ? amount.cents : null)));
}
