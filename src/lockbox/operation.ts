// Everything that a host can ask of the workflow is an operation. This wraps each with its role check and its
// input schema, and each change with its transaction and audit entry, so that no host can leave one out.

import type { z } from 'zod';
import { FaultyValues } from '../domain/errors.ts';
import { ROLE_NAMES, type Role } from '../domain/workflow/roles.ts';
import { type AuditNote, appendAudit } from './audit/trail.ts';
import type { Desk } from './desk.ts';
import { Refusal } from './refusal.ts';

export interface Actor {
  /** Null for a command or a background job, whose authority is its access to the data folder. */
  id: number | null;
  name: string;
  roles: readonly Role[];
  /** Null for every account. */
  accountIds: number[] | null;
}

export interface Context extends Desk {
  user: Actor;
}

/** Within a change, `db` is its transaction. */
export interface Change extends Context {
  /** Adds an audit entry. A change that adds none gets one with only its name. */
  note(entry: AuditNote): void;
}

export const ANYONE = Object.keys(ROLE_NAMES) as Role[];
export const CAPTURERS: Role[] = ['capture', 'operator', 'supervisor'];
/** All but read-only users, who may be customers. */
export const STAFF: Role[] = [...CAPTURERS, 'administrator'];
export const KEYERS: Role[] = ['operator', 'supervisor'];
export const SUPERVISORS: Role[] = ['supervisor'];
export const ADMINISTRATORS: Role[] = ['administrator'];

export const asSystem = (desk: Desk, name: string): Context => ({
  ...desk,
  user: { id: null, name, roles: ANYONE, accountIds: null },
});

export function requireRole({ user }: Context, roles: readonly Role[]): void {
  if (roles.some((role) => user.roles.includes(role))) return;
  throw new Refusal(`This needs the ${roles.map((role) => ROLE_NAMES[role]).join(' or ')} role.`, 'forbidden');
}

export function requireAccount({ user }: Context, accountId: number): void {
  if (user.accountIds && !user.accountIds.includes(accountId))
    throw new Refusal('You do not have access to that account.', 'forbidden');
}

/** For what may hold any account's business. */
export function requireAllAccounts({ user }: Context, refusal = 'This needs access to every account.'): void {
  if (user.accountIds) throw new Refusal(refusal, 'forbidden');
}

/** An object's fields, inside any wrappers that give it a default or let it be missing. */
function shapeOf(schema: z.ZodType | undefined): Record<string, z.ZodType> | undefined {
  const inner = (schema as z.ZodOptional<z.ZodType> | undefined)?.def.innerType;
  return inner ? shapeOf(inner) : (schema as z.ZodObject | undefined)?.shape;
}

/** A schema's complaints as one sentence each, with the setting's own title where it has one. */
export function checked<Schema extends z.ZodType>(schema: Schema, given: unknown): z.output<Schema> {
  const result = schema.safeParse(given);
  if (result.success) return result.data;
  const titleOf = (path: PropertyKey[]): string => {
    const field = path.reduce<z.ZodType | undefined>(
      (outer, key) => (typeof key === 'number' ? outer : shapeOf(outer)?.[String(key)]),
      schema,
    );
    return field?.meta()?.title ?? path.filter((key) => typeof key === 'string').at(-1) ?? '';
  };
  const faults = result.error.issues.slice(0, 5).map(({ path, message }) => ({
    path: path.filter((key) => typeof key !== 'symbol'),
    message: message.replace(/\.?$/, '.'),
  }));
  const sentences = faults.map(({ path, message }) => [titleOf(path), message].filter(Boolean).join(': '));
  throw new FaultyValues(sentences.join(' '), faults);
}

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

/** Makes a change and its audit entries in one transaction, or in the caller's if it has one. */
export async function change<Output>(
  context: Context,
  name: string,
  run: (change: Change) => Promise<Output>,
): Promise<Output> {
  const within = async (inner: Context): Promise<Output> => {
    const notes: AuditNote[] = [];
    const output = await run({ ...inner, note: (entry) => notes.push(entry) });
    const stamp = { at: context.clock().toISOString(), actor: context.user.name, action: name };
    await appendAudit(
      inner.db,
      (notes.length > 0 ? notes : [{}]).map((note) => ({ ...stamp, ...note })),
    );
    return output;
  };
  if (context.db.isTransaction) return within(context);
  // Background work that was woken before the commit would find nothing new.
  const woken = new Set<{ wake(): void }>();
  const deferred = <Worker extends { wake(): void }>(worker: Worker) => ({
    ...worker,
    wake: () => void woken.add(worker),
  });
  const workers = { reader: deferred(context.reader), clerk: deferred(context.clerk) };
  const output = await context.db.transaction().execute((db) => within({ ...context, ...workers, db }));
  for (const worker of woken) worker.wake();
  return output;
}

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
