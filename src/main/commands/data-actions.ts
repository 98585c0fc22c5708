// The small commands that work on a data folder.

import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { CouponTemplate } from '../../domain/coupons/template.ts';
import { InputError, messageOf } from '../../domain/errors.ts';
import { dollars } from '../../domain/money/money.ts';
import { MAX_TABLE_BYTES } from '../../domain/sheets/table.ts';
import { FILE_STATES } from '../../domain/workflow/clearing.ts';
import type { POSTING_FORMATS } from '../../domain/workflow/posting.ts';
import { takeShipments, visitCentre } from '../../lockbox/delivery/branches/index.ts';
import { visitControl } from '../../lockbox/delivery/exchange/index.ts';
import { sendQueued } from '../../lockbox/delivery/outbox/index.ts';
import { listLinks } from '../../lockbox/delivery/sites/index.ts';
import { describeFiles, unfinishedFiles } from '../../lockbox/records/files/index.ts';
import { listCustomers } from '../../lockbox/settings/accounts/index.ts';
import { loadDirectory } from '../../lockbox/settings/directory/index.ts';
import { allTemplates } from '../../lockbox/settings/templates/index.ts';
import { resetUser } from '../../lockbox/settings/users/index.ts';
import { verifyAudit } from '../../lockbox/top/archive/index.ts';
import { dispatch, dispatchDue } from '../../lockbox/top/dispatch/index.ts';
import { collectAll } from '../../lockbox/top/scheduler/index.ts';
import { downloadPosting, makePosting } from '../../lockbox/work/posting/index.ts';
import { importInvoices } from '../../lockbox/work/set-up/index.ts';
import { atDesk, named } from './at-desk.ts';
import { readWithin, requireWritable, writeNew } from './files.ts';
import { counted } from './findings.ts';
import type { DataOptions as Options } from './options.ts';
import { EXIT, report } from './output.ts';

const uploadOf = async (name: string) => ({ name, bytes: await readWithin(name, MAX_TABLE_BYTES) });

export async function verify(options: Options & { head?: string }): Promise<void> {
  const verdict = await atDesk({ ...options, keyless: true }, (context) => verifyAudit(context, options));
  report(
    options,
    verdict,
    ({ problem, entries, head }) => problem ?? `All ${entries} entries are intact. The last one's hash is ${head}.`,
  );
  if (!verdict.valid) process.exitCode = EXIT.inputFailed;
}

export async function reset(name: string, options: Options): Promise<void> {
  report(
    options,
    await atDesk(options, (context) => resetUser(context, { name })),
    ({ password }) => `The temporary password for ${name} is ${password}`,
  );
}

export async function invoices(path: string, options: Options & { customer?: string }): Promise<void> {
  const file = await uploadOf(path);
  const result = await atDesk(options, async (context) =>
    importInvoices(context, {
      customerId: named(await listCustomers(context, {}), options.customer, 'customer').id,
      file,
    }),
  );
  report(
    options,
    result,
    ({ rows, accounts, dueCents }) =>
      `Imported ${counted(rows, 'row')} for ${counted(accounts, 'account')}, with ${dollars(dueCents)} due.`,
  );
}

export async function directory(path: string, options: Options): Promise<void> {
  const file = await uploadOf(path);
  const result = await atDesk(options, (context) => loadDirectory(context, { file }));
  report(options, result, ({ loaded, problems }) =>
    [
      ...problems.map(({ line, message }) => `${path}, line ${line}: ${message}`),
      `Loaded ${counted(loaded, 'bank')}.`,
    ].join('\n'),
  );
  if (result.problems.length > 0) process.exitCode = EXIT.needsPerson;
}

/** What the app does by itself while it runs, once, for a site that uses a scheduler instead. */
export async function transmit(options: Options & { now?: boolean; out?: string }): Promise<void> {
  if (options.out && !options.now) throw new InputError('Give --now with --out.');
  if (options.out) await requireWritable(options.out);
  const problems: string[] = [];
  const files = await atDesk(options, async (context) => {
    await takeShipments(context);
    await (options.now ? dispatch(context, { folder: options.out && resolve(options.out) }) : dispatchDue(context));
    await sendQueued(context, { only: (await unfinishedFiles(context)).map(({ id }) => id) });
    const unfinished = (await unfinishedFiles(context)).map(({ id }) => id);
    await collectAll(context, new Set());
    await visitCentre(context, { wait: true });
    await visitControl(context, { wait: true });
    problems.push(...(await listLinks(context, {})).flatMap(({ problem }) => problem ?? []));
    const described = await describeFiles(
      context,
      await context.db
        .selectFrom('files')
        .selectAll()
        .where('id', 'in', [0, ...unfinished])
        .execute(),
    );
    return described.map(({ name, partner, state, count, cents, attention, remark }) => ({
      name,
      partner,
      state,
      count,
      cents,
      attention,
      remark,
    }));
  });
  report(
    options,
    { files, problems },
    () =>
      files
        .map(({ name, state, attention, remark }) =>
          [`${name}: ${FILE_STATES[state]}.`, attention, remark].filter(Boolean).join(' '),
        )
        .concat(problems)
        .join('\n') || 'Nothing is waiting.',
  );
  if (problems.length > 0 || files.some(({ attention, state }) => attention || state === 'rejected'))
    process.exitCode = EXIT.needsPerson;
}

export const storedTemplates = (data: string): Promise<CouponTemplate[]> =>
  atDesk({ data }, ({ db }) => allTemplates(db));

export async function post(
  options: Options & { out: string; format?: keyof typeof POSTING_FORMATS; customer?: string },
): Promise<void> {
  const { out, format } = options;
  if (existsSync(out)) throw new InputError(`${out} is there already. Give a new file's name.`);
  await requireWritable(dirname(out));
  const { count, cents } = await atDesk(options, async (context) => {
    const customerId = named(await listCustomers(context, {}), options.customer, 'customer').id;
    const posting = await makePosting(context, { customerId, format });
    const { content } = await downloadPosting(context, posting);
    await writeNew(out, content instanceof Uint8Array ? [content] : content).catch((error: unknown) => {
      throw new InputError(
        `${messageOf(error)} The payments are posted in ${posting.name}, which can be saved under Reports.`,
      );
    });
    return posting;
  });
  report(
    options,
    { file: out, count, cents },
    () => `Posted ${counted(count, 'payment')}, ${dollars(cents)}, to ${out}.`,
  );
}
