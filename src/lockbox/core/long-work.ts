// Runs large jobs in a thread of their own, with their own connection, so that screens go on being served.

import { once } from 'node:events';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { StoreFault } from '../../store/faults.ts';
import type { Actor, Context } from './context.ts';
import { Refusal } from './refusal.ts';

/** Up to this many items, starting a thread would take longer than the job. */
const SMALL_JOB_ITEMS = 200;

type Job<Input, Output> = (context: Context, input: Input) => Promise<Output>;

/** By the module that declares each. A thread loads that module, and so finds the job here. */
export const longJobs = new Map<string, Job<never, unknown>>();

export interface ThreadOrder {
  module: string;
  input: unknown;
  place: string;
  folder: string;
  /** Null for sample data, which needs none. */
  siteKey: Uint8Array | null;
  user: Actor;
  /** How far the desk's clock is ahead of the system's. */
  clockOffsetMs: number;
}

/** An error loses its class between threads, so the expected ones travel as values. */
export type ThreadAnswer = { output: unknown } | { message: string; kind: Refusal['kind'] | 'store' };

async function inThread(context: Context, module: string, input: unknown): Promise<unknown> {
  const { store, folder, user, clock, db } = context;
  const order: ThreadOrder = {
    module,
    input,
    folder,
    user,
    place: store.place,
    siteKey: (await store.keyring.needsSiteKey(db)) ? context.siteKey() : null,
    clockOffsetMs: clock().getTime() - Date.now(),
  };
  const thread = new Worker(new URL(`./long-work-thread${extname(import.meta.filename)}`, import.meta.url), {
    workerData: order,
    resourceLimits: { maxYoungGenerationSizeMb: 16 },
  });
  const [[answer]] = (await Promise.all([once(thread, 'message'), once(thread, 'exit')])) as [[ThreadAnswer], unknown];
  if ('output' in answer) return answer.output;
  throw answer.kind === 'store' ? new StoreFault(answer.message) : new Refusal(answer.message, answer.kind);
}

/**
 * Declares a module's one long job. `countItems` says how large a run will be. The job may not be called within a
 * transaction, and has neither a reader, a scheduler nor a capture pool.
 */
export function longWork<Input, Output>(
  module: string,
  countItems: Job<Input, number>,
  job: Job<Input, Output>,
): Job<Input, Output> {
  longJobs.set(module, job);
  return async (context, input) => {
    const isSmall = (await countItems(context, input)) <= SMALL_JOB_ITEMS;
    return isSmall ? job(context, input) : (inThread(context, module, input) as Promise<Output>);
  };
}
