import type { z } from 'zod';
import { type Context, type Operation, operation, requireAllAccounts, SUPERVISORS } from '../../core/index.ts';

/** The gateway's files hold every customer's payments, so a supervisor of only some accounts may not use it. */
export function gatewayOperation<Schema extends z.ZodType, Output>(
  schema: Schema,
  run: (context: Context, input: z.output<Schema>) => Promise<Output>,
): Operation<z.input<Schema>, Output> {
  return operation(SUPERVISORS, schema, (context, input) => {
    requireAllAccounts(context, 'The gateway needs access to every account.');
    return run(context, input);
  });
}
