// The data key. The database holds it only wrapped: under each computer's site key, and under the recovery key.
import { createHash, randomBytes } from 'node:crypto';
import { CompiledQuery, type DatabaseConnection } from 'kysely';
import { decrypt, encrypt, KEY_BYTES } from './cipher.ts';
import { explainedFault, StoreFault } from './faults.ts';
import type { Database, Tables } from './schema.ts';

type Wrapped = Tables['keys'];
/** Sample data has no administrator to keep a recovery key, so its key is wrapped under one that everyone knows. */
const SAMPLE_KEY = Buffer.alloc(KEY_BYTES);

export class KeyMissing extends StoreFault {
  override message =
    'This computer does not have the key to this data. Unlock it with the recovery key, in the app or with "remitdesk unlock".';
}

export interface Keyring {
  /** Makes the key of a database that is being set up. */
  create(db: Database, sample: boolean): Promise<void>;
  /** What passwords for other systems are encrypted under. Even in sample data they need a key from outside it. */
  secretsKey(db: Database): Promise<Buffer>;
  state(db: Database): Promise<{ missing: boolean; recoverable: boolean }>;
  needsSiteKey(db: Database): Promise<boolean>;
  setRecoveryKey(db: Database, recovery: Buffer): Promise<void>;
  /** Lets this computer open the data. False if that is not the recovery key. */
  unlock(db: Database, recovery: Buffer): Promise<boolean>;
  /** Encrypts every run of bytes that a connection stores, and decrypts every one that it loads. */
  guard(connection: DatabaseConnection): Promise<void>;
}

const isBytes = (value: unknown): value is Uint8Array => value instanceof Uint8Array;
const unwrap = (rows: Wrapped[], name: string, key: Buffer): Buffer | null =>
  decrypt(key, Buffer.from(rows.find((row) => row.name === name)?.wrapped ?? '', 'base64'));
const rowsIn = (db: Database): Promise<Wrapped[]> => db.selectFrom('keys').selectAll().execute();
const has = (rows: Wrapped[], name: string): boolean => rows.some((row) => row.name === name);
const nameOfSite = (key: Buffer): string => `site ${createHash('sha256').update(key).digest('hex').slice(0, 16)}`;

async function wrap(db: Database, name: string, under: Buffer, key: Buffer): Promise<void> {
  const wrapped = encrypt(under, key).toString('base64');
  await db
    .insertInto('keys')
    .values({ name, wrapped })
    .onConflict((conflict) => conflict.column('name').doUpdateSet({ wrapped }))
    .execute();
}

export function createKeyring(place: string, siteKey: () => Buffer): Keyring {
  let known: Buffer | null = null;
  function find(rows: Wrapped[]): Buffer | null {
    if (known || rows.length === 0) return known;
    const own = has(rows, 'sample') ? null : siteKey();
    known = own ? unwrap(rows, nameOfSite(own), own) : unwrap(rows, 'sample', SAMPLE_KEY);
    return known;
  }
  function keyIn(rows: Wrapped[]): Buffer {
    const key = find(rows);
    if (!key) throw new KeyMissing();
    return key;
  }
  const wrapForSite = (db: Database, key: Buffer) => wrap(db, nameOfSite(siteKey()), siteKey(), key);

  return {
    create: (db, sample) =>
      sample ? wrap(db, 'sample', SAMPLE_KEY, randomBytes(KEY_BYTES)) : wrapForSite(db, randomBytes(KEY_BYTES)),
    async secretsKey(db) {
      const rows = await rowsIn(db);
      return has(rows, 'sample') ? siteKey() : keyIn(rows);
    },
    async state(db) {
      const rows = await rowsIn(db);
      return { missing: rows.length > 0 && !find(rows), recoverable: has(rows, 'recovery') || has(rows, 'sample') };
    },
    needsSiteKey: async (db) => !has(await rowsIn(db), 'sample'),
    setRecoveryKey: async (db, recovery) => wrap(db, 'recovery', recovery, keyIn(await rowsIn(db))),
    async unlock(db, recovery) {
      const key = unwrap(await rowsIn(db), 'recovery', recovery);
      if (key) await wrapForSite(db, key);
      return key !== null;
    },
    async guard(connection) {
      const execute = connection.executeQuery.bind(connection);
      const key = async () => known ?? keyIn((await execute<Wrapped>(CompiledQuery.raw('select * from keys'))).rows);
      connection.executeQuery = async <Row>(query: CompiledQuery) => {
        const sealing = query.parameters.some(isBytes) ? await key() : null;
        const sent = sealing
          ? { ...query, parameters: query.parameters.map((each) => (isBytes(each) ? encrypt(sealing, each) : each)) }
          : query;
        const result = await execute<Row>(sent).catch((error: unknown) => Promise.reject(explainedFault(error, place)));
        for (const row of result.rows as Record<string, unknown>[]) {
          for (const column in row) {
            const value = row[column];
            if (!isBytes(value)) continue;
            row[column] = decrypt(known ?? (await key()), value);
            if (!row[column])
              throw new StoreFault(`An image or a file in ${place} is damaged. Run "remitdesk doctor".`);
          }
        }
        return result;
      };
    },
  };
}
