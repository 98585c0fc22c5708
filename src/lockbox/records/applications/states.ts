// An application's legal moves. One that has not been posted is deleted when it no longer holds; a posted one is reversed.

import type { Selectable } from 'kysely';
import type { ApplicationState } from '../../../domain/workflow/applications.ts';
import { inChunks } from '../../../store/insert.ts';
import type { Database, Tables } from '../../../store/schema.ts';
import { destinationOf, type Moves, requireMoved } from '../../core/index.ts';

export const APPLICATION_MOVES = {
  commit: { from: ['proposed'], to: ['due', 'unposted'] },
  post: { from: ['due'], to: ['posted'] },
  reverse: { from: ['posted'], to: ['reversed'] },
} as const satisfies Moves<ApplicationState>;

export type Application = Selectable<Tables['applications']>;

export async function moveApplications(
  db: Database,
  name: keyof typeof APPLICATION_MOVES,
  ids: number[],
  { to, postingId }: { to?: ApplicationState; postingId?: number } = {},
): Promise<void> {
  const state = destinationOf<ApplicationState>(APPLICATION_MOVES, name, to);
  for (const some of inChunks(ids)) {
    const { numUpdatedRows } = await db
      .updateTable('applications')
      .set({ state, postingId })
      .where('id', 'in', some)
      .where('state', 'in', APPLICATION_MOVES[name].from)
      .executeTakeFirstOrThrow();
    requireMoved(name, 'application', some, numUpdatedRows);
  }
}
