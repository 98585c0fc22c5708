// The entry of a thread that does one long job.

import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../../domain/errors.ts';
import { StoreFault } from '../../store/faults.ts';
import { openStore } from '../../store/open.ts';
import type { Context } from './context.ts';
import { longJobs, type ThreadAnswer, type ThreadOrder } from './long-work.ts';
import { found, Refusal } from './refusal.ts';

function absent(): never {
  throw new Error('A long job has no scanners and no capture pool.');
}

async function run(order: ThreadOrder): Promise<unknown> {
  const siteKey = () => Buffer.from(order.siteKey ?? []);
  await import(order.module);
  const { db, ...store } = await openStore(order.place, siteKey);
  // The caller wakes its own reader and scheduler when the job is done.
  const idle = { wake() {}, start() {}, async finished() {}, async stop() {} };
  const context: Context = {
    db,
    store,
    siteKey,
    folder: order.folder,
    user: order.user,
    clock: () => new Date(Date.now() + order.clockOffsetMs),
    reader: idle,
    scheduler: idle,
    scans: new Map(),
    viewing: new Map(),
    shown: new Map(),
    pool: { size: 0, run: absent, close: absent },
    samples: absent,
    onError(error) {
      throw error;
    },
  };
  const job = found(longJobs.get(order.module), 'job');
  return job(context, order.input as never).finally(store.close);
}

function answerTo(error: unknown): ThreadAnswer {
  if (error instanceof StoreFault) return { message: error.message, kind: 'store' };
  if (error instanceof InputError)
    return { message: error.message, kind: error instanceof Refusal ? error.kind : 'rule' };
  throw error;
}

parentPort?.postMessage(await run(workerData).then((output): ThreadAnswer => ({ output }), answerTo));
