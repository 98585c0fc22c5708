import { join, resolve } from 'node:path';
import { InputError } from '../../domain/errors.ts';
import { dollars } from '../../domain/money/money.ts';
import { pairFiles } from '../../domain/reading/image-files.ts';
import type { SidePair } from '../../domain/reading/side-names.ts';
import { MAX_TABLE_BYTES } from '../../domain/sheets/table.ts';
import type { WorkType } from '../../domain/workflow/batches.ts';
import { accountsFor } from '../../lockbox/settings/accounts/index.ts';
import { allProfiles, isTrial } from '../../lockbox/settings/profiles/index.ts';
import { deposit, matchKeyedRows, readKeyedFile } from '../../lockbox/top/unattended/index.ts';
import type { Arrival } from '../../lockbox/work/capture/index.ts';
import { atDesk, named } from './at-desk.ts';
import { readWithin, requireWritable } from './files.ts';
import { counted } from './findings.ts';
import { imagePaths, loadImage } from './image-paths.ts';
import { EXIT, report, tell } from './output.ts';

interface Options {
  data: string;
  profile: string;
  out: string;
  account?: string;
  keyed?: string;
  workType?: WorkType;
  duplex?: boolean;
  ach?: boolean;
  demo?: boolean;
  json?: boolean;
}

/** A file that cannot be loaded is held with the reason, and the rest go on. */
async function arrivalOf(pair: SidePair, names: Map<string, string>): Promise<Arrival> {
  const arrival: Arrival = { name: names.get(pair.front ?? pair.back ?? '') ?? '' };
  for (const side of ['front', 'back'] as const) {
    const [path, name] = [pair[side], names.get(pair[side] ?? '')];
    try {
      if (path && name) arrival[side] = { name, bytes: await loadImage(path, name) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      arrival.failure ??= error.message;
    }
  }
  return arrival;
}

export async function depositFiles(given: string[], options: Options): Promise<void> {
  const { keyed = '', out } = options;
  const images = await imagePaths(given, [options.data, out, keyed].filter(Boolean));
  if (images.length === 0) throw new InputError(`There are no image files in ${given.join(', ')}.`);
  const names = new Map(images.map(({ path, name }) => [path, name]));
  const pairs = pairFiles([...names.keys()], options.duplex ?? false);
  const keyedRows = keyed ? await readKeyedFile(await readWithin(keyed, MAX_TABLE_BYTES), keyed) : [];
  const byPath = matchKeyedRows(keyedRows, [...names.keys()], keyed);

  const result = await atDesk(options, async (context) => {
    const { id: profileId, name: bank, settings } = named(await allProfiles(context.db), options.profile, 'profile');
    if (await isTrial(context.db, settings))
      tell(`${bank} is in test mode. These checks are not deposited or posted, and can go once it is live.`);
    const accounts = await accountsFor(context);
    const unattended = accounts.filter(({ settings }) => settings.unattended);
    const accountId = named(
      !options.account && unattended.length > 0 ? unattended : accounts,
      options.account,
      'account',
    ).id;
    await requireWritable(out);
    if (accounts.some(({ id, centreId }) => id === accountId && centreId))
      tell('This account clears at the central site. Its checks go to the outbox, and "transmit" sends them there.');
    const documents = pairs.map((pair) => ({
      load: () => arrivalOf(pair, names),
      keyedRows: [pair.front, pair.back].flatMap((path) => byPath.get(path ?? '') ?? []),
    }));
    const onProgress = (done: number) => {
      if (done % 500 === 0 || done === pairs.length)
        tell(`Stored ${done} of ${counted(pairs.length, 'document')}. Reading.`);
    };
    return deposit(context, {
      accountId,
      profileId,
      convert: options.ach ?? false,
      workType: options.workType,
      folder: resolve(out),
      documents,
      onProgress,
    });
  });

  const files = result.files.map((name) => join(resolve(out), name));
  report(options, { ...result, files }, ({ sent, held, finishedBefore }) =>
    [
      ...held.map(({ file, page, reasons }) => `Held ${file}${page > 1 ? `, page ${page}` : ''}: ${reasons.join(' ')}`),
      ...files.map((path) => `Wrote ${path}`),
      `Sent ${counted(sent.count, 'check')}, ${dollars(sent.cents)}. Held ${held.length}.${finishedBefore > 0 ? ` ${finishedBefore} had been finished before.` : ''}`,
    ].join('\n'),
  );
  for (const problem of result.problems) tell(`remitdesk: ${problem}`);
  process.exitCode =
    result.problems.length > 0 ? EXIT.inputFailed : result.held.length > 0 ? EXIT.needsPerson : EXIT.done;
}
