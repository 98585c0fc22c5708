// What every kind of named set-up shares: a name that is its own, and a record of what changed.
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

/** For the audit trail. Lists are counted, not spelt out, since they may hold account numbers. */
export function differences(before: object | null, after: object): string {
  if (!before) return 'New.';
  const shown = (value: unknown) => (Array.isArray(value) ? `${value.length} entries` : JSON.stringify(value));
  const old = new Map(Object.entries(before));
  const changed = Object.entries(after).filter(
    ([name, value]) => JSON.stringify(old.get(name)) !== JSON.stringify(value),
  );
  return `${changed.map(([name, value]) => `${name} from ${shown(old.get(name))} to ${shown(value)}`).join('; ') || 'No change'}.`;
}
