// Finds the presentment that a return is about: by its numbers first, then by MICR line, amount and date.

import { addDays } from '../../../domain/calendar.ts';
import { parseMicr } from '../../../domain/micr/micr.ts';
import { routingCheckDigit } from '../../../domain/micr/routing.ts';
import { compareOnUs, sameRouting } from '../../../domain/micr/same-line.ts';
import { returnMarksIn } from '../../../domain/workflow/endorsement.ts';
import { fromJson } from '../../../store/json.ts';
import type { Database } from '../../../store/schema.ts';
import { type Presentment, presentments } from '../../records/files/index.ts';
import { asNumbers, itemsNumbered } from '../../records/items/index.ts';
import type { IncomingReturn } from './incoming.ts';

/** A check may reach its bank this many days after our file's date. */
const DAYS_ON_THE_WAY = 5;

type Sought = Pick<IncomingReturn, 'kind' | 'cents' | 'facts'>;
export type Match = { presentment: Presentment } | { doubt: string };

/** How far the return's line is the one that was sent, which may be a repaired one or a debit's. */
function lineAgreement(presentment: Presentment, { facts }: Sought): ReturnType<typeof compareOnUs> {
  const clearing = fromJson(presentment.clearing);
  const sent =
    clearing?.method === 'ach'
      ? clearing
      : clearing?.method === 'image' && clearing.line
        ? parseMicr(clearing.line)
        : null;
  const agreements = [presentment, ...(sent ? [sent] : [])].map((line) =>
    /[1-9]/.test(facts.routing) && !sameRouting(line.routing ?? '', facts.routing) ? 'other' : compareOnUs(line, facts),
  );
  return (['same', 'same account', 'blank'] as const).find((best) => agreements.includes(best)) ?? 'other';
}

async function byNumber(db: Database, { facts }: Sought): Promise<Presentment[]> {
  if (facts.method === 'ach') return presentments(db).where('trace', '=', facts.numbers[0]).execute();
  if (facts.numbers.length === 0) return [];
  return presentments(db)
    .where('itemId', 'in', await itemsNumbered(db, facts.numbers))
    .execute();
}

/** A debit may have gone to another routing number than the check's, and so may a repaired check. */
async function byAmount(db: Database, { cents, facts }: Sought): Promise<Presentment[]> {
  const eight = facts.routing.replace(/\D/g, '').slice(0, 8);
  const ofAmount = presentments(db).where('items.cents', '=', cents);
  const spellings = [facts.routing, eight + routingCheckDigit(eight), `${eight.slice(0, 4)}-${eight.slice(4)}`];
  const found = await ofAmount.where('routing', 'in', spellings).execute();
  return found.length > 0 ? found : ofAmount.execute();
}

const isDated = ({ date }: Presentment, { facts }: Sought, days = DAYS_ON_THE_WAY): boolean =>
  facts.dates.some((given) => given >= date && given <= addDays(date, days));

/** Among one item's presentments, the one that the return answers. */
function choose(all: Presentment[], sought: Sought): Match {
  const { kind, facts } = sought;
  const [latest, ...earlier] = all;
  if (kind !== 'return') return { presentment: latest };
  if (!latest.live)
    return { doubt: `Item ${latest.itemId} has come back already. This may be a second copy of that return.` };
  if (latest.fileState === 'queued')
    return { doubt: `Item ${latest.itemId} has not left yet. This may be a second copy of an earlier return.` };
  const clearing = fromJson(latest.clearing);
  const sinceThen =
    asNumbers([...facts.numbers, facts.sequence]).includes((clearing?.method === 'image' && clearing.sequence) || 0) ||
    facts.numbers[0] === latest.trace ||
    returnMarksIn(facts.history?.endorsements ?? []) > latest.returnMarks ||
    (isDated(latest, sought) && earlier.every(({ date }) => date < latest.date));
  if (earlier.length === 0 || sinceThen) return { presentment: latest };
  return { doubt: `Item ${latest.itemId} was presented again, and this does not say which time it is about.` };
}

/** `sample` data matches whatever the file's test mark says. */
export async function findPresentment(db: Database, sought: Sought, sample: boolean): Promise<Match> {
  const { kind, cents, facts } = sought;
  const possible = (rows: Presentment[]) =>
    rows.filter(
      (row) =>
        (row.method === 'ach') === (facts.method === 'ach') &&
        (sample || facts.test === null || facts.test === (row.test === 1)) &&
        (kind === 'change' || row.cents === cents) &&
        lineAgreement(row, sought) !== 'other',
    );
  const itemsOf = (rows: Presentment[]) => [...Map.groupBy(rows, ({ itemId }) => itemId).values()];

  // Another bank's sequence number can equal one of ours by chance, so a number counts only with the line or the date.
  const numbered = itemsOf(
    possible(await byNumber(db, sought)).filter(
      (row) => facts.method === 'ach' || lineAgreement(row, sought) === 'same' || isDated(row, sought, 0),
    ),
  );
  if (numbered.length === 1) return choose(numbered[0], sought);
  if (kind === 'change') return { doubt: 'No debit of ours has its trace number and account.' };

  const alike = itemsOf(possible(await byAmount(db, sought)).filter((row) => lineAgreement(row, sought) !== 'blank'));
  const certain = alike.filter((rows) =>
    rows.some((row) => (facts.dates.length > 0 ? isDated(row, sought) : lineAgreement(row, sought) === 'same')),
  );
  const [own] = asNumbers([facts.sequence]);
  const best = certain.length > 1 ? certain.filter(([row]) => row.itemId === own && isDated(row, sought, 0)) : certain;
  if (best.length === 1) return choose(best[0], sought);
  if (alike.length === 0) return { doubt: 'Nothing that we presented has its MICR line and amount.' };
  return {
    doubt:
      alike.length > 1
        ? 'More than one of our items is like it.'
        : `It is like item ${alike[0][0].itemId}, but that is not certain.`,
  };
}

/** For a person to choose from, the likeliest first. */
export async function candidatesFor(db: Database, sought: Sought): Promise<number[]> {
  const rank = (row: Presentment) =>
    ['same', 'same account', 'blank', 'other'].indexOf(lineAgreement(row, sought)) - (isDated(row, sought) ? 0.5 : 0);
  const rows = [...(await byNumber(db, sought)), ...(await byAmount(db, sought))].filter(
    ({ live }) => live || sought.kind !== 'return',
  );
  return [...new Set(rows.sort((one, other) => rank(one) - rank(other)).map(({ itemId }) => itemId))].slice(0, 6);
}
