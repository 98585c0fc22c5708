// Everything that a host can ask of the workflow is an operation. This wraps each with its role check and its
// input schema, and each change with its transaction and audit entry, so that no host can leave one out.

import type { z } from 'zod';
import type { Role } from '../../domain/workflow/roles.ts';
import { requireRole } from './access.ts';
import { type AuditNote, appendAudit } from './audit-trail.ts';
import { checked } from './checked.ts';
import type { Change, Context } from './context.ts';

export interface Operation<Input = never, Output = unknown> {
  (context: Context, input: Input): Promise<Output>;
  roles: readonly Role[];
  schema: z.ZodType;
}

/** For reading, and for work too slow to hold the database, which makes its own `change` when it is ready. */
export function operation<Schema extends z.ZodType, Output>(
  roles: readonly Role[],
  schema: Schema,
  run: (context: Context, input: z.output<Schema>) => Promise<Output>,
): Operation<z.input<Schema>, Output> {
  const guarded = async (context: Context, input: z.input<Schema>) => {
    requireRole(context, roles);
    return run(context, checked(schema, input));
  };
  return Object.assign(guarded, { roles, schema });
}

async function inOneTransaction<Output>(
  context: Context,
  name: string,
  run: (change: Change) => Promise<Output>,
  ifUnnoted: AuditNote[],
): Promise<Output> {
  const within = async (inner: Context): Promise<Output> => {
    const notes: AuditNote[] = [];
    const output = await run({ ...inner, note: (entry) => notes.push(entry) });
    const stamp = { at: context.clock().toISOString(), actor: context.user.name, action: name };
    const entries = (notes.length > 0 ? notes : ifUnnoted).map((note) => ({ ...stamp, ...note }));
    if (entries.length > 0) await appendAudit(inner.db, entries);
    return output;
  };
  if (context.db.isTransaction) return within(context);

  // Background work that was woken before the commit would find nothing new.
  const woken = new Set<{ wake(): void }>();
  const deferred = <Worker extends { wake(): void }>(worker: Worker) => ({
    ...worker,
    wake: () => void woken.add(worker),
  });
  const workers = { reader: deferred(context.reader), scheduler: deferred(context.scheduler) };
  const output = await context.db.transaction().execute((db) => within({ ...context, ...workers, db }));
  for (const worker of woken) worker.wake();
  return output;
}

/** Makes a change and its audit entries in one transaction, or in the caller's if it has one. */
export const change = <Output>(
  context: Context,
  name: string,
  run: (change: Change) => Promise<Output>,
): Promise<Output> => inOneTransaction(context, name, run, [{}]);

/** For upkeep that usually finds nothing to do. It adds no audit entry but those that it notes. */
export const upkeep = <Output>(
  context: Context,
  name: string,
  run: (change: Change) => Promise<Output>,
): Promise<Output> => inOneTransaction(context, name, run, []);

/** An operation that is one change. */
export function action<Schema extends z.ZodType, Output>(
  name: string,
  roles: readonly Role[],
  schema: Schema,
  run: (change: Change, input: z.output<Schema>) => Promise<Output>,
): Operation<z.input<Schema>, Output> {
  return operation(roles, schema, (context, input) => change(context, name, (inner) => run(inner, input)));
}

/** What an operation gives for the host to save or show as a file. */
export interface Download {
  fileName: string;
  type: string;
  content: Uint8Array | AsyncIterable<Uint8Array>;
}
