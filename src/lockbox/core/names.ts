// What every kind of named set-up shares: a name that is its own, and a record of what changed.

import { maskAccount } from '../../domain/micr/micr.ts';
import type { Database } from '../../store/schema.ts';
import { found, Refusal } from './refusal.ts';

type Named = 'users' | 'profiles' | 'templates' | 'scanners' | 'customers' | 'accounts' | 'sites';

export async function requireFreeName(
  db: Database,
  table: Named,
  { id, name }: { id?: number; name: string },
): Promise<void> {
  const rows = await db.selectFrom(table).select(['id', 'name']).execute();
  if (id)
    found(
      rows.find((row) => row.id === id),
      'entry',
    );
  if (rows.some((row) => row.id !== id && row.name.toLowerCase() === name.toLowerCase()))
    throw new Refusal(`The name "${name}" is taken. Choose another.`);
}

/** For the audit trail. Lists are counted, since they may hold account numbers, and those named in `masked` are masked. */
export function differences(before: object | null, after: object, masked: string[] = []): string {
  if (!before) return 'New.';
  function shown(name: string, value: unknown): string {
    if (Array.isArray(value)) return `${value.length} entries`;
    return JSON.stringify(masked.includes(name) && value ? maskAccount(String(value)) : value);
  }
  const old = new Map(Object.entries(before));
  const now = new Map(Object.entries(after));
  const changed = [...now.keys()].filter((name) => JSON.stringify(old.get(name)) !== JSON.stringify(now.get(name)));
  const sentences = changed.map((name) => {
    const from = shown(name, old.get(name));
    const to = shown(name, now.get(name));
    return `${name} from ${from} to ${from === to ? 'another, ' : ''}${to}`;
  });
  return `${sentences.join('; ') || 'No change'}.`;
}
