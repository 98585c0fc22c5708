// Turns version 1's holds and overrides, which were JSON within each item, into rows.

import { type Kysely, sql } from 'kysely';
import { describeHold, type HoldFacts } from '../../domain/workflow/holds.ts';
import { insertRows, rowsOf } from './notation.ts';
import { holdFromSentence, type Sentence } from './version-1-sentences.ts';

type OldOverride = Sentence & { by: string; reason: string };

function withoutOverrides({ overrides = [], ...keyed }: { overrides?: OldOverride[] }) {
  return {
    keyed,
    overrides: overrides.map(({ by, reason, ...sentence }) => ({ ...holdFromSentence(sentence), by, reason })),
  };
}

async function moveItemHolds(db: Kysely<unknown>, item: { id: number; holds: string; keyed: string }): Promise<void> {
  const holds = (JSON.parse(item.holds) as Sentence[]).map((sentence) => describeHold(holdFromSentence(sentence)));
  const { keyed, overrides } = withoutOverrides(JSON.parse(item.keyed));
  const placed = ({ cause, parameters }: HoldFacts, position: number) => ({
    itemId: item.id,
    position,
    cause,
    parameters: JSON.stringify(parameters),
  });
  await insertRows(
    db,
    'holds',
    holds.map((hold, at) => ({
      ...placed(hold, at),
      code: hold.code,
      overriddenBy: hold.overriddenBy ?? null,
      otherItem: hold.otherItem ?? null,
    })),
  );
  await insertRows(
    db,
    'overrides',
    overrides.map((override, at) => ({ ...placed(override, at), by: override.by, reason: override.reason })),
  );
  // The copy that was held stays the one that is held.
  const seniority = Math.max(item.id, ...holds.map(({ otherItem = 0 }) => otherItem + 0.5));
  await sql`update items set keyed = ${JSON.stringify(keyed)}, seniority = ${seniority} where id = ${item.id}`.execute(
    db,
  );
}

function upgradedStep(json: string): string {
  const editable = JSON.parse(json);
  return JSON.stringify({ ...editable, ...withoutOverrides(editable.keyed) });
}

export async function moveHoldsToRows(db: Kysely<unknown>): Promise<void> {
  const items = await rowsOf<{ id: number; holds: string; keyed: string }>(
    db,
    sql`select id, holds, keyed from items where holds <> '[]' or keyed like '%"overrides":%'`,
  );
  for (const item of items) await moveItemHolds(db, item);

  const steps = await rowsOf<{ id: number; before: string; after: string }>(db, sql`select * from "undoSteps"`);
  for (const { id, before, after } of steps)
    await sql`update "undoSteps" set "before" = ${upgradedStep(before)}, "after" = ${upgradedStep(after)} where id = ${id}`.execute(
      db,
    );
}
