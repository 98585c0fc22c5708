// The bank directory, and the overrides on converting checks.
import { z } from 'zod';
import { type Bank, bankSchema } from '../../domain/conversion/bank.ts';
import { decideConversion } from '../../domain/conversion/conversion.ts';
import { type Override, overrideSchema } from '../../domain/conversion/overrides.ts';
import { maskAccount } from '../../domain/micr/micr.ts';
import {
  readDirectory,
  readParsingFile,
  writeIneligibleBanks,
  writeParsingFile,
} from '../../formats/bank-directory/index.ts';
import { toCsv } from '../../formats/spreadsheet/csv.ts';
import { fromJson, toJson } from '../../store/json.ts';
import type { Database } from '../../store/schema.ts';
import { getBatch } from '../batches/batch.ts';
import { byId, id, line, nothing, upload } from '../inputs.ts';
import { ADMINISTRATORS, action, change, type Download, operation, SUPERVISORS } from '../operation.ts';
import { found } from '../refusal.ts';
import { itemRows, loadItems } from '../review/item.ts';
import { micrOf } from '../review/values.ts';
import { getOrganisation } from '../set-up/organisation.ts';
import { getStored, putStored } from '../set-up/stored.ts';

const allBanks = async (db: Database): Promise<Map<string, Bank>> =>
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

export async function fetchOverrides(db: Database, routing: string): Promise<Override[]> {
  const rows = await db
    .selectFrom('conversionOverrides')
    .select('entry')
    .where('routing', 'in', [routing, ''])
    .execute();
  return rows.map(({ entry }) => fromJson(entry) as Override);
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

const describe = ({ level, routing, account, payer, bar }: Override): string =>
  [`${level} override`, routing, account && maskAccount(account), payer && maskAccount(payer), bar]
    .filter(Boolean)
    .join(' ');

export const listOverrides = operation(ADMINISTRATORS, nothing, async ({ db }) =>
  (await db.selectFrom('conversionOverrides').selectAll().orderBy('id', 'desc').limit(2000).execute()).map((row) => ({
    id: row.id,
    override: overrideSchema.parse(fromJson(row.entry)),
  })),
);

export const saveOverride = action(
  'override.save',
  ADMINISTRATORS,
  z.object({ id: id.optional(), override: overrideSchema }),
  async ({ db, note }, { id: overrideId, override }) => {
    const values = { routing: override.routing, payer: override.payer, entry: toJson<unknown>(override) };
    note({ detail: describe(override) });
    const saving = overrideId
      ? db.updateTable('conversionOverrides').set(values).where('id', '=', overrideId).returning('id')
      : db.insertInto('conversionOverrides').values(values).returning('id');
    return found(await saving.executeTakeFirst(), 'override');
  },
);

export const removeOverride = action('override.remove', ADMINISTRATORS, byId, async ({ db, note }, override) => {
  const row = found(
    await db.deleteFrom('conversionOverrides').where('id', '=', override.id).returning('entry').executeTakeFirst(),
    'override',
  );
  note({ detail: describe(fromJson(row.entry) as Override) });
});

const asText = (fileName: string, content: Uint8Array): Download => ({ fileName, type: 'text/plain', content });

export const ineligibleBanksFile = operation(ADMINISTRATORS, nothing, async ({ db }) =>
  asText('ineligible-banks.txt', writeIneligibleBanks([...(await allBanks(db)).values()])),
);

/** A batch's checks as a parsing file, for another site's parser. */
export const parsingFile = operation([...SUPERVISORS, ...ADMINISTRATORS], byId, async (context, { id: batchId }) => {
  await getBatch(context, batchId);
  const rows = (await itemRows(context.db, batchId)).filter(
    ({ status, routing }) => ['ready', 'sent'].includes(status) && /^\d{9}$/.test(routing ?? ''),
  );
  const items = (
    await loadItems(
      context.db,
      rows.map((row) => row.id),
    )
  ).map((item) => {
    const onUs = micrOf(item).text.split('$')[0].split('#')[2].trim();
    return {
      routing: item.routing ?? '',
      onUs: onUs.length > 20 ? onUs.replaceAll(' ', '') : onUs,
      cents: item.cents ?? 0,
      reference: String(item.id),
    };
  });
  return asText(`parsing-${batchId}.txt`, Buffer.concat([...writeParsingFile(items)]));
});

/** Says how each line of a parsing file would be converted. It changes nothing. */
export const tryParsingFile = operation(ADMINISTRATORS, z.object({ file: upload }), async ({ db }, { file }) => {
  const { items, problems } = readParsingFile(file.bytes, file.name);
  const [banks, listedBanksOnly] = [await allBanks(db), await hasFullDirectory(db)];
  const overrides = (await db.selectFrom('conversionOverrides').select('entry').execute()).map(
    ({ entry }) => fromJson(entry) as Override,
  );
  const { sample } = await getOrganisation(db);
  const rows = items.map(({ routing, onUs, cents, reference }) => {
    const check = { micr: `#${routing}# ${onUs}`, keyed: false, cents, widthInches: null };
    const decision = decideConversion(check, {
      entryClass: 'ARC',
      bankOf: (each) => banks.get(each),
      listedBanksOnly,
      overrides,
      sample,
    });
    return decision.convert
      ? [reference, 'yes', decision.routing, decision.account, decision.serial, '']
      : [reference, 'no', routing, '', '', decision.reasons.map(({ message }) => message).join(' ')];
  });
  return {
    csv: toCsv([['reference', 'converts', 'routing', 'account', 'serial', 'reason'], ...rows]),
    count: rows.length,
    problems,
  };
});
