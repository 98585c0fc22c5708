import { existsSync } from 'node:fs';
import type { ConversionClass } from '../../domain/conversion/limits.ts';
import { InputError } from '../../domain/errors.ts';
import { dollars } from '../../domain/money/money.ts';
import { MAX_TABLE_BYTES } from '../../domain/sheets/table.ts';
import { allProfiles } from '../../lockbox/settings/profiles/index.ts';
import { writeDebitList } from '../../lockbox/work/file-making/index.ts';
import { atDesk, named } from './at-desk.ts';
import { readWithin, writeNew } from './files.ts';
import { counted } from './findings.ts';
import { report } from './output.ts';

interface Options {
  class: ConversionClass;
  data: string;
  profile: string;
  out: string;
  again?: boolean;
  demo?: boolean;
  json?: boolean;
}

export async function writeList(list: string, options: Options): Promise<void> {
  if (existsSync(options.out)) throw new InputError(`${options.out} is there already. Give a new file's name.`);
  const file = { name: list, bytes: await readWithin(list, MAX_TABLE_BYTES) };
  const totals = await atDesk(options, async (context) => {
    const profileId = named(await allProfiles(context.db), options.profile, 'profile').id;
    return writeDebitList(context, {
      profileId,
      entryClass: options.class,
      file,
      again: options.again,
      save: (bytes) => writeNew(options.out, [bytes]),
    });
  });
  report(
    options,
    { file: options.out, ...totals },
    ({ entries, debitCents }) => `Wrote ${counted(entries, 'debit')}, ${dollars(debitCents)}, to ${options.out}.`,
  );
}
