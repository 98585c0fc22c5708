// The bank directory.

import { z } from 'zod';
import { type Bank, bankSchema } from '../../../domain/conversion/bank.ts';
import { readDirectory, writeIneligibleBanks } from '../../../formats/bank-directory/index.ts';
import { fromJson, toJson } from '../../../store/json.ts';
import type { Database } from '../../../store/schema.ts';
import {
  ADMINISTRATORS,
  action,
  change,
  type Download,
  getStored,
  line,
  nothing,
  operation,
  putStored,
  upload,
} from '../../core/index.ts';

export const allBanks = async (db: Database): Promise<Map<string, Bank>> =>
  new Map(
    (await db.selectFrom('banks').selectAll().execute()).map(({ routing, entry }) => [
      routing,
      fromJson(entry) as Bank,
    ]),
  );

async function putBanks(db: Database, banks: Bank[]): Promise<void> {
  for (let at = 0; at < banks.length; at += 500) {
    const rows = banks
      .slice(at, at + 500)
      .map((bank) => ({ routing: bank.routing, name: bank.name.toLowerCase(), entry: toJson<unknown>(bank) }));
    await db
      .insertInto('banks')
      .values(rows)
      .onConflict((conflict) =>
        conflict
          .column('routing')
          .doUpdateSet((row) => ({ name: row.ref('excluded.name'), entry: row.ref('excluded.entry') })),
      )
      .execute();
  }
}

/** Adds a routing number's entry to those known, with every entry that it points to. */
export async function fetchBanks(
  db: Database,
  known: Map<string, Bank | undefined>,
  routings: string[],
): Promise<void> {
  for (const routing of routings) {
    if (!routing || known.has(routing)) continue;
    const row = await db.selectFrom('banks').select('entry').where('routing', '=', routing).executeTakeFirst();
    const bank = row && bankSchema.parse(fromJson(row.entry));
    known.set(routing, bank);
    if (bank) await fetchBanks(db, known, [bank.survivingRouting, ...bank.creditUnions.map((union) => union.routing)]);
  }
}

/** Once the whole FedACH directory is loaded, a bank that it does not list takes no debits. */
export const hasFullDirectory = async (db: Database): Promise<boolean> =>
  (await getStored(db, 'fullDirectory')) === true;

export const loadDirectory = operation(ADMINISTRATORS, z.object({ file: upload }), async (context, { file }) => {
  const known = await allBanks(context.db);
  const { banks, problems, format } = readDirectory(file.bytes, file.name, (routing) => known.get(routing));
  await change(context, 'directory.load', async ({ db, note }) => {
    await putBanks(db, banks);
    if (format === 'fedach') await putStored(db, 'fullDirectory', true);
    note({ detail: `${banks.length} banks from ${file.name}.` });
  });
  return { loaded: banks.length, problems };
});

export const findBanks = operation(
  ADMINISTRATORS,
  z.object({ text: line(50).default('') }),
  async ({ db }, { text }) => {
    const words = text.toLowerCase().replace(/[%_\\]/g, ' ');
    const rows = await db
      .selectFrom('banks')
      .select('entry')
      .where((row) => row.or([row('routing', 'like', `${words}%`), row('name', 'like', `%${words}%`)]))
      .orderBy('routing')
      .limit(50)
      .execute();
    return rows.map(({ entry }) => bankSchema.parse(fromJson(entry)));
  },
);

export const saveBank = action('directory.save', ADMINISTRATORS, bankSchema, async ({ db, note }, bank) => {
  await putBanks(db, [bank]);
  note({ detail: `${bank.routing} ${bank.name}` });
});

export const asText = (fileName: string, content: Uint8Array): Download => ({ fileName, type: 'text/plain', content });

export const ineligibleBanksFile = operation(ADMINISTRATORS, nothing, async ({ db }) =>
  asText('ineligible-banks.txt', writeIneligibleBanks([...(await allBanks(db)).values()])),
);
