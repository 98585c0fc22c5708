import { type Command, Option } from 'commander';
import { keysOf } from '../../domain/keys.ts';
import { WORK_TYPES } from '../../domain/workflow/batches.ts';
import { withDemo } from './options.ts';
import { wholeNumber } from './output.ts';

export function addCaptureCommands(program: Command): void {
  program
    .command('read')
    .description('Read documents, and store nothing')
    .argument('<file...>', 'TIFF, PNG, JPEG or PDF files, or folders of them')
    .addOption(new Option('--field <field>', 'each file is a crop of this field alone').choices(['micr', 'amount']))
    .option('--data <dir>', "use this data folder's coupon templates")
    .option('--json', 'print a line of JSON for each document')
    .action(async (files, options) => (await import('./read.ts')).read(files, options));

  withDemo(program.command('deposit'))
    .description('Capture, check and release checks, and write their cash letter')
    .argument('<path...>', 'image files, or folders of them')
    .requiredOption('--data <dir>', 'the data folder')
    .requiredOption('--profile <name>', 'the bank profile')
    .requiredOption('--out <dir>', 'the folder to write into')
    .option('--account <name>', 'the deposit account, if there are several')
    .option(
      '--keyed <csv>',
      'corrections, with columns file and amount, and optionally micr, account, page and confirmed',
    )
    .addOption(
      new Option('--work-type <type>', 'what each envelope holds; unsorted (mixed) unless given').choices(
        keysOf(WORK_TYPES),
      ),
    )
    .option('--duplex', 'the files are front, back, front, back')
    .option('--ach', 'convert eligible checks to ARC debits, whatever the account says')
    .option('--json', 'print JSON')
    .action(async (paths, options) => (await import('./deposit.ts')).depositFiles(paths, options));

  program
    .command('samples')
    .description('Write sample payments, fronts and backs, and their truth.json')
    .option('--count <n>', 'how many payments', wholeNumber(1, 100_000), 10)
    .option('--seed <n>', 'the same seed gives the same payments', wholeNumber(0, 2 ** 32 - 1), 1)
    .requiredOption('--out <dir>', 'the folder to write into')
    .option('--checks-only', 'leave out the coupons')
    .option('--json', 'print JSON')
    .action(async (options) => (await import('./samples.ts')).writeSamples(options));
}
