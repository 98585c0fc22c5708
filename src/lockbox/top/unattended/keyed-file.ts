// The file of corrections that `deposit --keyed` takes.
import { InputError } from '../../../domain/errors.ts';
import { normaliseMicr } from '../../../domain/micr/micr.ts';
import { plainText } from '../../../domain/sheets/grid.ts';
import { fromExponent, parseCellDollars, shortened, wholeDigits } from '../../../domain/sheets/written-number.ts';
import type { Keyed } from '../../../domain/workflow/items.ts';
import { readSheet } from '../../../formats/spreadsheet/excel.ts';

const COLUMNS = {
  file: { identifies: true, aliases: ['file name', 'image', 'front'] },
  amount: { aliases: ['check amount', 'amount usd', 'dollars'] },
  micr: { optional: true, aliases: ['micr line'] },
  account: { optional: true, aliases: ['customer account'] },
  page: { optional: true },
};

export interface KeyedRow {
  line: number;
  file: string;
  /** The page of a multi-page file that the document's front is on, from 1. */
  page: number | null;
  keyed: Pick<Keyed, 'cents' | 'micr' | 'customerAccount'>;
}

/** A path as it is compared: whichever way its slashes lean, in any case, with plain accents and spaces. */
const folded = (path: string): string => plainText(path).replaceAll('\\', '/').replace(/^\.\//, '').toLowerCase();

/** Any fault in the file stops the whole run, before anything is stored. */
export async function readKeyedFile(bytes: Uint8Array, fileName: string): Promise<KeyedRow[]> {
  const seen = new Map<string, KeyedRow>();
  for (const { line, cells } of await readSheet(bytes, fileName, COLUMNS)) {
    const refuse = (problem: string) => new InputError(`${fileName}, line ${line}: ${problem}.`);
    if (!cells.file) throw refuse('it names no file');
    const amount = cells.amount ? parseCellDollars(cells.amount) : null;
    if (amount && 'problem' in amount) throw refuse(amount.problem);
    if (amount?.cents === 0) throw refuse('the amount is zero');
    const page = wholeDigits(cells.page);
    if (/E\+/i.test(cells.account) && fromExponent(cells.account)) throw refuse(shortened(cells.account));
    if (!/^(?:[1-9]\d{0,4})?$/.test(page)) throw refuse(`"${cells.page}" is not a page number`);
    if (cells.micr.length > 100 || cells.account.length > 40) throw refuse('the MICR line or the account is too long');
    const keyed = {
      ...amount,
      ...(cells.micr && { micr: normaliseMicr(cells.micr) }),
      ...(cells.account && { customerAccount: plainText(cells.account).normalize('NFKC') }),
    };
    const row = { line, file: cells.file, page: page ? Number(page) : null, keyed };
    const key = `${folded(cells.file)} ${page}`;
    const earlier = seen.get(key);
    if (earlier && JSON.stringify(earlier.keyed) !== JSON.stringify(keyed)) {
      throw refuse(
        `${cells.file} is on line ${earlier.line} too, with other values. For a file of several documents, add a page column`,
      );
    }
    seen.set(key, row);
  }
  return [...seen.values()];
}

/**
 * Finds the one file that each correction names, by its whole path or any end of it. Gives the corrections by path,
 * and those that name no file.
 */
export function matchKeyedRows(
  keyedRows: KeyedRow[],
  paths: string[],
  fileName: string,
): { byPath: Map<string, KeyedRow[]>; unused: KeyedRow[] } {
  const lastPart = (path: string) => folded(path).replace(/.*\//, '');
  const byName = Map.groupBy(paths, lastPart);
  const byStem = Map.groupBy(paths, (path) => lastPart(path).replace(/\.[^.]*$/, ''));
  const pairs = keyedRows.map((row) => {
    const named = byName.get(lastPart(row.file)) ?? byStem.get(lastPart(row.file)) ?? [];
    const narrowed = [
      named,
      named.filter((path) => `/${folded(path)}`.endsWith(`/${folded(row.file).replace(/^\//, '')}`)),
      named.filter((path) => path.endsWith(row.file)),
    ];
    const path = narrowed.find((some) => some.length === 1)?.[0];
    if (!path && named.length > 0)
      throw new InputError(
        `${fileName}, line ${row.line}: ${row.file} could be ${named[0]} or ${named[1]}. Give its folder too.`,
      );
    return { path, row };
  });
  const byPath = new Map(
    [...Map.groupBy(pairs, ({ path }) => path)].flatMap(([path, some]) =>
      path ? [[path, some.map(({ row }) => row)] as const] : [],
    ),
  );
  for (const [path, some] of byPath) {
    const clash = some.find((one) =>
      some.some((other) => other.page === one.page && JSON.stringify(other.keyed) !== JSON.stringify(one.keyed)),
    );
    if (clash) throw new InputError(`${fileName}, line ${clash.line}: another line gives other values for ${path}.`);
  }
  return { byPath, unused: pairs.filter(({ path }) => !path).map(({ row }) => row) };
}
