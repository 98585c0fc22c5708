// A branch's round with its central site: take the set-up, send approved batches, and learn how items ended.

import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { couponTemplateSchema } from '../../../domain/coupons/template.ts';
import { keysOf } from '../../../domain/keys.ts';
import { qualityLimitsSchema } from '../../../domain/reading/quality.ts';
import { OUTCOMES } from '../../../domain/workflow/exchange.ts';
import { bankProfileSchema } from '../../../formats/x9/index.ts';
import { type Change, type Context, change, id, inTurn, unlessBusy } from '../../core/index.ts';
import { loadItems, putOutcome, withOutcome } from '../../records/items/index.ts';
import { accountSettingsSchema, getAccount, saveCustomer } from '../../settings/accounts/index.ts';
import { saveProfile } from '../../settings/profiles/index.ts';
import { removeTemplate, saveTemplate } from '../../settings/templates/index.ts';
import { saveAccount } from '../../work/set-up/index.ts';
import { type Ask, type Link, putLink, visit } from '../sites/index.ts';
import { sendShipments, ship } from './shipping.ts';

const name = z.string().max(80);
const setUpAnswer = z.object({
  hash: z.string().max(64),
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

async function takeSetUp(context: Context, ask: Ask, link: Link): Promise<void> {
  const { hash, setUp } = await ask('site.setUp', { known: link.setUp }, setUpAnswer);
  if (!setUp) return;
  await change(context, 'site.set-up', async (inner) => {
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

async function takeOutcomes(context: Context, ask: Ask, since: number): Promise<void> {
  const { outcomes, cursor, more } = await ask('site.outcomes', { cursor: since }, outcomesAnswer);
  if (cursor === since) return;
  await change(context, 'item.outcome', async ({ db, note }) => {
    for (const { sequence, ...outcome } of outcomes) {
      const [item] = await loadItems(db, [sequence]);
      const wasShipped = item?.status === 'sent' && (await getAccount(db, item.accountId)).centreId !== null;
      if (!wasShipped || isDeepStrictEqual(withOutcome(item).outcome, outcome)) continue;
      await putOutcome(db, sequence, outcome);
      note({ batchId: item.batchId, itemId: sequence, detail: `${OUTCOMES[outcome.state]}. ${outcome.detail}`.trim() });
    }
    await putLink(db, 'centre', { cursor });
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
      await takeOutcomes(context, ask, link.cursor);
    }),
  );
}
