// What may be done with a returned check, and how it would then be presented.

import { z } from 'zod';
import { normaliseMicr, parseMicr } from '../../../domain/micr/micr.ts';
import type { Clearing } from '../../../domain/workflow/clearing.ts';
import type { History } from '../../../domain/workflow/endorsement.ts';
import { type Remedy, remedyObstacles } from '../../../domain/workflow/returns.ts';
import { whyNotCarried } from '../../../formats/nacha/index.ts';
import { fitName, itemProblems, routingsOf } from '../../../formats/x9/index.ts';
import { type Context, found, line } from '../../core/index.ts';
import { checkOf, clearingRules, convertCheck, loadPayingBank } from '../../judging/clearing/index.ts';
import { presentments } from '../../records/files/index.ts';
import { exchangeImagesOf, type Item } from '../../records/items/index.ts';
import type { Return } from '../../records/returns/index.ts';
import { getAccount } from '../../settings/accounts/index.ts';
import { today } from '../../settings/organisation/index.ts';
import { getProfile, type Profile } from '../../settings/profiles/index.ts';

const NAME_LENGTH = 22;

/** What a person may give with a remedy: a debit's right numbers, a check's right line, or the payer's name for RCK. */
export const particulars = z.object({
  routing: line(9).optional(),
  account: line(17).optional(),
  accountType: z.enum(['checking', 'savings']).optional(),
  line: line(100).transform(normaliseMicr).optional(),
  name: line(80).optional(),
});
export type Particulars = z.output<typeof particulars>;

export async function obstaclesTo(
  context: Context,
  returned: Return,
  item: Item,
): Promise<Partial<Record<Remedy, string | null>>> {
  const { cause, cents, was } = returned;
  const ended = await context.db
    .selectFrom('returns')
    .select('id')
    .where('itemId', '=', item.id)
    .where('kind', '=', 'return')
    .execute();
  const facts = { cause, cents, times: ended.length, dated: item.reading?.date?.date ?? item.businessDate };
  const as = was?.method === 'ach' ? was.entryClass : 'check';
  return remedyObstacles({ ...facts, as, fromPartner: item.source.received !== undefined }, await today(context));
}

/** The return's records 32 and 35, to be flipped into 26 and 28. The last says why it came back. */
export async function historyOf({ db }: Context, returned: Return, item: Item, profile: Profile): Promise<History> {
  const { facts, code, receivedOn, was, presentmentId } = returned;
  const reasonList = facts.history?.reasonList ?? 'x9.100-180';
  let endorsements = facts.history?.endorsements ?? [];
  if (!endorsements.some(({ returnReason }) => !returnReason)) {
    // The bank did not give ours back, so they are put back as they were sent.
    const sent = await presentments(db)
      .where('presentments.id', '=', presentmentId ?? 0)
      .executeTakeFirst();
    const { history, sequence = item.id } = was?.method === 'image' ? was : {};
    const { bofd, ece } = routingsOf(profile.settings);
    const before = (history ?? item.source.received)?.endorsements ?? [];
    const role = item.source.received
      ? ({ kind: 'subsequent', routing: ece } as const)
      : ({ kind: 'bofd', routing: bofd } as const);
    endorsements = [
      ...before,
      { ...role, date: sent?.date, sequence: String(sequence), truncated: before.length === 0 },
      ...endorsements,
    ];
  }
  const payor = {
    kind: 'subsequent',
    routing: item.routing ?? '',
    date: facts.date ?? receivedOn,
    truncated: false,
    returnReason: code,
  } as const;
  return { reasonList, endorsements: endorsements.at(-1)?.returnReason ? endorsements : [...endorsements, payor] };
}

async function byImage(
  context: Context,
  returned: Return,
  item: Item,
  repaired?: string,
): Promise<Clearing | string[]> {
  const { was } = returned;
  const sent = was?.method === 'image' ? was : null;
  const profile = await getProfile(
    context.db,
    sent?.profileId ?? (await getAccount(context.db, item.accountId)).profileId,
  );
  // A debit leaves no endorsements, so the check itself then goes for the first time.
  const again = {
    line: repaired ?? sent?.line,
    history: was?.method === 'ach' ? undefined : await historyOf(context, returned, item, profile),
  };
  const problems = [
    ...(repaired ? parseMicr(repaired).problems : []),
    ...itemProblems(profile.settings, checkOf(profile, item, await exchangeImagesOf(context.db, item.id), again)),
  ];
  const reasons = ['It is presented again after a return.'];
  return problems.length > 0
    ? problems
    : { method: 'image', profileId: profile.id, creditAccount: sent?.creditAccount, reasons, ...again };
}

async function repaired(
  context: Context,
  returned: Return,
  item: Item,
  given: Particulars,
): Promise<Clearing | string[]> {
  const { was } = returned;
  const unchanged = ['Nothing has been changed, so it would only come back again.'];
  if (was?.method !== 'ach') {
    const before = ((was?.method === 'image' && was.line) || item.line)?.replaceAll(' ', '');
    return given.line && given.line.replaceAll(' ', '') !== before
      ? byImage(context, returned, item, given.line)
      : unchanged;
  }
  const { routing = was.routing, account = was.account, accountType = was.accountType } = given;
  if (routing === was.routing && account === was.account && accountType === was.accountType) return unchanged;
  const corrected = was.corrected ?? { routing: was.routing, account: was.account };
  const debit = {
    ...was,
    routing,
    account,
    accountType,
    corrected,
    retry: false,
    reasons: ['It was repaired after a return.'],
  };
  const originator = found((await getProfile(context.db, was.profileId)).ach ?? undefined, 'set of ACH settings');
  const problems = whyNotCarried({ ...debit, cents: returned.cents }, was.entryClass, originator);
  return problems.length > 0 ? problems : debit;
}

const PRESENTS_AGAIN = ['image', 'retry', 'rck', 'repair', 'paper'] as const satisfies Remedy[];

/** How it would go, or why it cannot. */
export async function nextClearing(
  context: Context,
  remedy: (typeof PRESENTS_AGAIN)[number],
  returned: Return,
  item: Item,
  given: Particulars,
): Promise<Clearing | string[]> {
  const was = found(returned.was ?? undefined, 'presentment');
  const reasons = ['It is presented again after a return.'];
  if (remedy === 'image') return byImage(context, returned, item);
  if (remedy === 'repair') return repaired(context, returned, item, given);
  if (remedy === 'paper') return { method: 'paper', profileId: was.profileId, reasons: ['Its image came back.'] };
  if (was.method === 'ach') return { ...was, retry: true, reasons };
  const name = fitName(given.name || item.payer || returned.facts.payer, NAME_LENGTH);
  const { profileId } = await getAccount(context.db, item.accountId);
  const rules = await clearingRules(context);
  await loadPayingBank(context.db, rules, item.routing);
  return convertCheck(rules, item, { profileId, entryClass: 'RCK', name });
}
