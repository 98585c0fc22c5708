// The recovery key, which opens the data on a computer that does not have its site key.

import { createHash } from 'node:crypto';
import { z } from 'zod';
import {
  ADMINISTRATORS,
  action,
  asSystem,
  type Context,
  change,
  checked,
  type Desk,
  nothing,
  operation,
  Refusal,
} from '../../core/index.ts';
import { hashOf, newCode, plainCode } from './secret-codes.ts';

/** 160 random bits, and a last group that catches a slip in copying them. */
const GROUPS = 8;
const checkGroup = (body: string): string => hashOf(plainCode(body)).slice(0, 4).toUpperCase();

export const typedKey = z.object({ key: z.string().max(2000) });

/** It is found within whatever else was saved with it. */
function keyFrom(typed: string): Buffer {
  const plain = plainCode(/(?:\w{4}-){8}\w{4}/.exec(typed)?.[0] ?? typed);
  const body = plain.slice(0, -4);
  if (body.length !== 4 * GROUPS || plain.slice(-4) !== checkGroup(body))
    throw new Refusal('That is not a recovery key, or it has a slip in it. It has nine groups of four.');
  return createHash('sha256').update(`recovery ${body}`).digest();
}

/** It counts for nothing until it is given back, which shows that it has been saved. */
export const proposeRecoveryKey = operation(ADMINISTRATORS, nothing, async () => {
  const body = newCode(GROUPS);
  return { key: `${body}-${checkGroup(body)}` };
});

export const confirmRecoveryKey = action(
  'recovery-key.set',
  ADMINISTRATORS,
  typedKey,
  async ({ db, store, note }, { key }) => {
    await store.keyring.setRecoveryKey(db, keyFrom(key));
    note({ detail: 'A new recovery key is saved. An earlier one now opens only earlier backups.' });
  },
);

/** Without one, a lost computer would take every image with it. */
export async function requireRecoveryKey({ db, store }: Context): Promise<void> {
  if (!(await store.keyring.state(db)).recoverable)
    throw new Refusal('An administrator must sign in and save the recovery key first.');
}

export async function unlock(desk: Desk, given: unknown): Promise<void> {
  const key = keyFrom(checked(typedKey, given).key);
  await change(asSystem(desk, 'recovery key'), 'recovery-key.use', async ({ db, store, note, reader, scheduler }) => {
    if (!(await store.keyring.unlock(db, key))) throw new Refusal('That is not the recovery key of this data.');
    note({ detail: 'Another computer can now open the data.' });
    reader.wake();
    scheduler.wake();
  });
}
