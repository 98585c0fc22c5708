// A branch's round with its central site: take the set-up, send approved batches, and learn how items ended.

import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { couponTemplateSchema } from '../../../domain/coupons/template.ts';
import { keysOf } from '../../../domain/keys.ts';
import { qualityLimitsSchema } from '../../../domain/reading/quality.ts';
import { OUTCOMES, type Outcome } from '../../../domain/workflow/exchange.ts';
import { bankProfileSchema } from '../../../formats/x9/index.ts';
import { type Change, type Context, change, epochOf, id, inTurn, putStored, unlessBusy } from '../../core/index.ts';
import { batchToChange } from '../../records/batches/index.ts';
import { loadItems, putOutcome, withOutcome } from '../../records/items/index.ts';
import { accountSettingsSchema, getAccount, saveCustomer } from '../../settings/accounts/index.ts';
import { judgeUnjudged } from '../../work/approval/index.ts';
import { putEditable } from '../../work/keying/index.ts';
import { removeTemplate, saveAccount, saveProfile, saveTemplate } from '../../work/set-up/index.ts';
import { type Ask, getLink, type Link, putLink, visit } from '../sites/index.ts';
import { offerShipmentsAgain, sendShipments, ship } from './shipping.ts';

const name = z.string().max(80);
const setUpAnswer = z.object({
  hash: z.string().max(64),
  // A central site on version 1 gives neither this nor its rule on dual control.
  epoch: z.string().max(64).default(''),
  setUp: z
    .object({
      accounts: z.array(
        z.object({
          id,
          name,
          number: name,
          settings: accountSettingsSchema,
          customer: name,
          bank: z.object({ name, settings: bankProfileSchema, quality: qualityLimitsSchema }),
        }),
      ),
      templates: z.array(couponTemplateSchema),
      dualControl: z.boolean().default(false),
    })
    .nullable(),
});

/** An account or a template of the branch's own that has the same name is taken over. */
async function applySetUp(
  inner: Change,
  { accounts, templates }: NonNullable<z.output<typeof setUpAnswer>['setUp']>,
  link: Link,
): Promise<void> {
  const { db } = inner;
  const idNamed = async (table: 'customers' | 'profiles' | 'accounts' | 'templates', wanted: string) =>
    (await db.selectFrom(table).select(['id', 'name']).execute()).find(
      (row) => row.name.toLowerCase() === wanted.toLowerCase(),
    )?.id;
  await db.updateTable('accounts').set({ withdrawn: 1 }).where('centreId', 'is not', null).execute();
  for (const { id: centreId, customer, bank, ...account } of accounts) {
    const customerId = (await idNamed('customers', customer)) ?? (await saveCustomer(inner, { name: customer })).id;
    const profileName = `${bank.name.slice(0, 44)} (central site)`;
    const profile = await saveProfile(inner, {
      ...bank,
      name: profileName,
      id: await idNamed('profiles', profileName),
    });
    const own = await db.selectFrom('accounts').select('id').where('centreId', '=', centreId).executeTakeFirst();
    const saved = await saveAccount(inner, {
      ...account,
      customerId,
      profileId: profile.id,
      id: own?.id ?? (await idNamed('accounts', account.name)),
    });
    await db.updateTable('accounts').set({ centreId, withdrawn: 0 }).where('id', '=', saved.id).execute();
  }
  for (const gone of link.templates.filter((each) => !templates.some((template) => template.name === each))) {
    const templateId = await idNamed('templates', gone);
    if (templateId) await removeTemplate(inner, { id: templateId });
  }
  for (const template of templates)
    await saveTemplate(inner, { template, id: await idNamed('templates', template.name) });
}

function noticeRestore(context: Context, link: Link, epoch: string): Promise<void> {
  return change(context, 'site.restored', async (inner) => {
    const count = await offerShipmentsAgain(inner);
    await putLink(inner.db, 'centre', { epoch, cursor: 0 });
    inner.note({ detail: `${link.centre} has been restored from a backup. ${count} batches are offered to it again.` });
  });
}

async function takeSetUp(context: Context, ask: Ask, link: Link): Promise<void> {
  const { hash, setUp, epoch } = await ask(
    'site.setUp',
    { known: link.setUp, epoch: await epochOf(context.db) },
    setUpAnswer,
  );
  if (epoch !== link.epoch) await noticeRestore(context, link, epoch);
  if (!setUp) return;
  await change(context, 'site.set-up', async (inner) => {
    await putStored(inner.db, 'centreDualControl', setUp.dualControl);
    await applySetUp(inner, setUp, link);
    await putLink(inner.db, 'centre', { setUp: hash, templates: setUp.templates.map((template) => template.name) });
    inner.note({
      detail: `${setUp.accounts.length} accounts and ${setUp.templates.length} templates from ${link.centre}.`,
    });
  });
}

const outcomesAnswer = z.object({
  outcomes: z.array(
    z.object({ sequence: id, state: z.enum(keysOf(OUTCOMES)), detail: z.string().max(20_000), centreItem: id }),
  ),
  cursor: z.int(),
  more: z.boolean(),
});

/** News of an item that has not left means that it did leave, before this site was restored. */
async function hearOutcome(inner: Change, itemId: number, outcome: Outcome): Promise<void> {
  const { db, note } = inner;
  const [item] = await loadItems(db, [itemId]);
  if (!item || item.status === 'void' || (await getAccount(db, item.accountId)).centreId === null) return;
  if (item.status !== 'sent') {
    if (item.source.shippedAs || outcome.state === 'refused') return;
    await batchToChange(inner, item.batchId, 'oversight');
    await putEditable(inner, item, { source: { ...item.source, shippedAs: outcome.centreItem } });
  } else if (item.fate === 'tested' || isDeepStrictEqual(withOutcome(item).outcome, outcome)) {
    return;
  } else {
    await putOutcome(db, itemId, outcome);
  }
  note({ batchId: item.batchId, itemId, detail: `${OUTCOMES[outcome.state]}. ${outcome.detail}`.trim() });
}

async function takeOutcomes(context: Context, ask: Ask, since: number): Promise<void> {
  const { outcomes, cursor, more } = await ask('site.outcomes', { cursor: since }, outcomesAnswer);
  if (cursor === since) return;
  await change(context, 'item.outcome', async (inner) => {
    for (const { sequence, ...outcome } of outcomes) await hearOutcome(inner, sequence, outcome);
    await putLink(inner.db, 'centre', { cursor });
  });
  if (more) await takeOutcomes(context, ask, cursor);
}

/** Does nothing at a site that is no branch. Batches are packed only once the central site answers, so until then they can be changed. */
export function visitCentre(
  context: Context,
  { wait = false, signal }: { wait?: boolean; signal?: AbortSignal } = {},
): Promise<void> {
  return (wait ? inTurn : unlessBusy)(context, 'centre', () =>
    visit(context, 'centre', signal, async (ask, link) => {
      await takeSetUp(context, ask, link);
      await judgeUnjudged(context);
      const approved = await context.db
        .selectFrom('batches')
        .innerJoin('accounts', 'accounts.id', 'accountId')
        .select('batches.id')
        .where('state', '=', 'approved')
        .where('centreId', 'is not', null)
        .orderBy('batches.id')
        .execute();
      for (const batch of approved) await ship(context, batch.id);
      await sendShipments(context, ask);
      await takeOutcomes(context, ask, (await getLink(context.db, 'centre'))?.cursor ?? 0);
    }),
  );
}
