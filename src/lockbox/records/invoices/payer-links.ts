// Remembers which customer account each payer's bank account last paid.

import type { Database } from '../../../store/schema.ts';
import type { Batch } from '../batches/index.ts';
import type { ItemRow } from '../items/index.ts';

type Payer = Pick<ItemRow, 'kind' | 'routing' | 'account'>;

/** Only a check has an account of the payer's own. Every money order of one issuer shares one. */
const keyOf = ({ kind, routing, account }: Payer) =>
  kind === 'check' && routing && account ? { routing, account } : null;

export async function rememberPayers(db: Database, batch: Batch, items: ItemRow[]): Promise<void> {
  const { customerId } = await db
    .selectFrom('accounts')
    .select('customerId')
    .where('id', '=', batch.accountId)
    .executeTakeFirstOrThrow();
  for (const { customerAccount, ...item } of items.filter(({ status }) => status === 'ready')) {
    const key = keyOf(item);
    if (!key || !customerAccount) continue;
    await db
      .insertInto('payerLinks')
      .values({ customerId, ...key, customerAccount })
      .onConflict((conflict) => conflict.columns(['customerId', 'routing', 'account']).doUpdateSet({ customerAccount }))
      .execute();
  }
}

export async function rememberedAccount(db: Database, customerId: number, item: Payer): Promise<string | null> {
  const key = keyOf(item);
  const link =
    key &&
    (await db
      .selectFrom('payerLinks')
      .select('customerAccount')
      .where((row) => row.and({ customerId, ...key }))
      .executeTakeFirst());
  return link?.customerAccount ?? null;
}
