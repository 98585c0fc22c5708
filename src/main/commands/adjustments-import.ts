import { basename } from 'node:path';
import { LIMITS } from '../../formats/adjustments/index.ts';
import { importMessages } from '../../lockbox/after/adjustments/index.ts';
import { atDesk } from './at-desk.ts';
import { readWithin } from './files.ts';
import { counted } from './findings.ts';
import { EXIT, report } from './output.ts';

export async function takeIn(path: string, options: { data: string; demo?: boolean; json?: boolean }): Promise<void> {
  const file = { name: basename(path), bytes: await readWithin(path, LIMITS.fileBytes) };
  const result = await atDesk(options, (context) => importMessages(context, { file }));
  report(options, result, ({ matched, opened, repeated, cases }) =>
    [
      `${counted(matched, 'message')} matched, ${counted(opened, 'case')} opened, ${repeated} already taken in.`,
      ...cases.map(({ reference, state, attention }) => `${reference} is ${state}. ${attention ?? ''}`.trim()),
    ].join('\n'),
  );
  if (result.cases.some(({ attention }) => attention)) process.exitCode = EXIT.needsPerson;
}
