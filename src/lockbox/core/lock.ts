import { setTimeout as pause } from 'node:timers/promises';
import type { Desk } from './context.ts';

/** Only one process does the named work at a time. Another leaves it to that one. */
export async function unlessBusy({ store }: Desk, name: string, work: () => Promise<unknown>): Promise<void> {
  const release = await store.engine.tryLock(name);
  if (release) await work().finally(release);
}

/** Only one process does the named work at a time. Another waits for its turn. */
export async function inTurn<Result>({ store }: Desk, name: string, work: () => Promise<Result>): Promise<Result> {
  for (;;) {
    const release = await store.engine.tryLock(name);
    if (release) return work().finally(release);
    await pause(20);
  }
}
