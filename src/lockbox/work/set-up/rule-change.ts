// A changed rule applies at once to every batch that has not left.

import type { z } from 'zod';
import type { Role } from '../../../domain/workflow/roles.ts';
import { type Change, type Context, change, type Operation, operation } from '../../core/index.ts';
import { sealOldApprovals } from '../../judging/settling/index.ts';
import { markUnjudged } from '../../records/batches/index.ts';
import { judgeUnjudged } from '../approval/index.ts';

/** The batches are marked with the change, and then judged one to a transaction, so that other work goes on. */
export async function changeRules<Output>(
  context: Context,
  name: string,
  run: (change: Change) => Promise<Output>,
): Promise<Output> {
  const output = await change(context, name, async (inner) => {
    await sealOldApprovals(inner);
    await markUnjudged(inner.db);
    return run(inner);
  });
  // Within a larger change, whoever makes that judges them once it is committed.
  if (!context.db.isTransaction) await judgeUnjudged(context);
  return output;
}

/** An action that changes rules. */
export function ruleChange<Schema extends z.ZodType, Output>(
  name: string,
  roles: readonly Role[],
  schema: Schema,
  run: (change: Change, input: z.output<Schema>) => Promise<Output>,
): Operation<z.input<Schema>, Output> {
  return operation(roles, schema, (context, input) => changeRules(context, name, (inner) => run(inner, input)));
}
