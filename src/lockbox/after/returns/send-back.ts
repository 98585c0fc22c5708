// Return cash letters of our own: checks that we will not pay, and returns that we pass on.

import { z } from 'zod';
import { InputError } from '../../../domain/errors.ts';
import { parseMicr } from '../../../domain/micr/micr.ts';
import { dollars } from '../../../domain/money/money.ts';
import * as x9 from '../../../formats/x9/index.ts';
import {
  action,
  type Change,
  type Context,
  change,
  found,
  id,
  nothing,
  operation,
  Refusal,
  SUPERVISORS,
} from '../../core/index.ts';
import { chargeBack } from '../../records/applications/index.ts';
import { type Drafting, withDrafts } from '../../records/files/index.ts';
import { exchangeImagesOf, type Item, loadItems, markReturnSettled } from '../../records/items/index.ts';
import {
  getReturn,
  moveReturn,
  RETURN_COLUMNS,
  type Return,
  unpackReturn,
  updateReturn,
} from '../../records/returns/index.ts';
import { allProfiles, getProfile, isTrial, type Profile } from '../../settings/profiles/index.ts';
import { consignmentFor, type MadeFile, proveCashLetter, storeFiles } from '../../work/file-making/index.ts';

/** The source of a return that starts here. */
export const OUR_OWN = 'Returned here';

/** It goes back with the sequence number and the line that its sender knows it by. */
async function asReturned({ db }: Context, returned: Return, item: Item | undefined): Promise<x9.Return> {
  const { facts, code, cents } = returned;
  const own = await db
    .selectFrom('returns')
    .select(['front', 'back'])
    .where('id', '=', returned.id)
    .executeTakeFirstOrThrow();
  const kept = await exchangeImagesOf(db, item?.id ?? 0);
  const image = (side: 'front' | 'back') => own[side] ?? kept[side] ?? new Uint8Array();
  const received = item?.source.received;
  const line = item?.line ? parseMicr(item.line) : facts;
  return {
    routing: line.routing ?? '',
    onUs: line.onUs || null,
    auxOnUs: line.auxOnUs || null,
    epc: line.epc || null,
    cents,
    sequence: received?.sequence ?? facts.sequence,
    forwardDate: received?.date ?? facts.dates[0],
    front: image('front'),
    back: image('back'),
    collecting: true,
    endorsements: facts.history?.endorsements.length ? facts.history.endorsements : received?.endorsements,
    reasonList: facts.history?.reasonList,
    returnReason: code,
    payorAccountName: facts.payer,
    payorBankName: facts.payorBank?.name,
    payorBankSequence: facts.payorBank?.sequence,
    payorBankDate: facts.payorBank?.date,
    timesReturned: facts.payorBank?.timesReturned,
  };
}

/** To `profileId`, or else to the partner that sent the item. Gives the obstacle, having changed nothing, if there is one. */
export async function queueSendBack(
  inner: Change,
  returned: Return,
  item: Item | undefined,
  profileId?: number,
): Promise<string | null> {
  const sender = await inner.db
    .selectFrom('senders')
    .select('profileId')
    .where('routing', '=', item?.source.received?.sender ?? '')
    .executeTakeFirst();
  const profile = await getProfile(inner.db, profileId ?? found(sender, 'partner').profileId);
  const problems = x9.itemProblems(profile.settings, await asReturned(inner, returned, item));
  if (problems.length > 0) return problems.join(' ');
  await moveReturn(inner.db, 'queueSendBack', returned.id, { profileId: profile.id, remark: null });
  return null;
}

/** For a return that reached the wrong bank. */
export const passOnReturn = action(
  'return.pass-on',
  SUPERVISORS,
  z.object({ id, profileId: id }),
  async (inner, { id: returnId, profileId }) => {
    const returned = await getReturn(inner, returnId, ['unmatched']);
    if (returned.facts.method === 'ach' || returned.kind !== 'return')
      throw new Refusal('Only a returned check can be passed on.');
    const problem = await queueSendBack(inner, returned, undefined, profileId);
    if (problem) throw new Refusal(problem);
    inner.note({ detail: `Return ${returnId}, ${dollars(returned.cents)}, is not our item.` });
  },
);

async function markSentBack({ db, note }: Change, file: MadeFile, returned: Return): Promise<void> {
  const { id: returnId, itemId } = returned;
  const { state } = await db.selectFrom('returns').select('state').where('id', '=', returnId).executeTakeFirstOrThrow();
  if (state !== 'to-return') throw new Refusal('A return changed while its file was being made.', 'stale');
  await moveReturn(db, 'sendBack', returnId, { fileId: file.id });
  const [item] = await loadItems(db, itemId ? [itemId] : []);
  if (!item) return;
  // One that was refused on arrival is void, and was never applied.
  if (item.fate) await markReturnSettled(db, item.id, 'sent-back');
  if (item.fate) await chargeBack(db, returned, item.id);
  note({ batchId: item.batchId, itemId: item.id, detail: `Sent back in ${file.name}.` });
}

async function makeReturnLetter(
  drafting: Drafting,
  profile: Profile,
  returns: Return[],
  folder: string | null,
): Promise<MadeFile> {
  const { db, clock, take, draft } = drafting;
  if (await isTrial(db, profile.settings))
    throw new Refusal(`${profile.name} is in test mode, and a test file returns nothing.`);
  const consignment = await consignmentFor(drafting, profile, folder);
  const stamp = { createdAt: clock(), businessDate: consignment.businessDate, fileNumber: await take('file') };
  async function* items(): AsyncGenerator<x9.Return> {
    for (const returned of returns) {
      const [item] = await loadItems(db, returned.itemId ? [returned.itemId] : []);
      yield asReturned(drafting, returned, item);
    }
  }
  const [{ source, cause }] = returns;
  const sender = source === OUR_OWN ? 'paying-bank' : 'not-our-item';
  const letter = await proveCashLetter(drafting, profile, {
    name: x9.fileName(profile.settings, stamp),
    method: 'return',
    contentId: await draft(
      x9.writeReturns(profile.settings, { ...stamp, sender, administrative: cause === 'image', items: items() }),
    ),
    carried: returns.map(({ cents }) => ({ batchId: null, cents })),
    presents: [],
  });
  return change(drafting, 'file.make', async (inner) => {
    const [file] = await storeFiles(inner, consignment, [letter]);
    for (const returned of returns) await markSentBack(inner, file, returned);
    return file;
  });
}

/** A file for each partner and kind of return. One that cannot be made leaves its reason on its returns. */
export async function sendBackDue(
  context: Context,
  { profileIds, folder }: { profileIds?: number[]; folder?: string },
): Promise<MadeFile[]> {
  const { db } = context;
  const due = (
    await db.selectFrom('returns').select(RETURN_COLUMNS).where('state', '=', 'to-return').orderBy('id').execute()
  ).map(unpackReturn);
  const made: MadeFile[] = [];
  for (const profile of (await allProfiles(db)).filter((each) => profileIds?.includes(each.id) ?? true)) {
    const own = due.filter(({ profileId }) => profileId === profile.id).slice(0, profile.settings.maxItemsPerFile);
    for (const returns of Map.groupBy(
      own,
      ({ source, cause }) => `${source === OUR_OWN} ${cause === 'image'}`,
    ).values()) {
      try {
        made.push(
          await withDrafts(context, (drafting) => makeReturnLetter(drafting, profile, returns, folder ?? null)),
        );
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        for (const returned of returns) await updateReturn(db, returned.id, { remark: error.message });
      }
    }
  }
  return made;
}

export const listPartners = operation(SUPERVISORS, nothing, async ({ db }) =>
  (await allProfiles(db)).map((profile) => ({ id: profile.id, name: profile.name })),
);
