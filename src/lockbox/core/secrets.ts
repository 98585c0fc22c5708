// Encrypts what must not be readable from a copy of the data folder.

import { decrypt, encrypt } from '../../store/cipher.ts';
import type { Desk } from './context.ts';
import { Refusal } from './refusal.ts';

export const seal = async ({ db, store }: Desk, secret: string): Promise<string> =>
  encrypt(await store.keyring.secretsKey(db), Buffer.from(secret)).toString('base64');

export async function unseal({ db, store }: Desk, sealed: string): Promise<string> {
  const secret = decrypt(await store.keyring.secretsKey(db), Buffer.from(sealed, 'base64'));
  if (secret) return secret.toString();
  throw new Refusal("A stored secret was saved under another computer's key. An administrator must set it again.");
}
