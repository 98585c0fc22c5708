import { type Command, Option } from 'commander';
import type { RegulatoryOptions } from './regulatory-actions.ts';

const actions = () => import('./regulatory-actions.ts');

/** Gives the path of the blank sheet, if that is what was asked for. */
function templatePath(
  sheet: string | undefined,
  { template, out }: RegulatoryOptions,
  command: Command,
): string | null {
  if (!template) return null;
  if (sheet || (template !== true && out)) command.error('error: --template writes one blank sheet, and reads none');
  const path = template === true ? out : template;
  return path && /\.(?:xlsx|csv)$/i.test(path)
    ? path
    : command.error('error: name a blank sheet ending in .xlsx or .csv');
}

export function addRegulatoryCommands(program: Command): void {
  const regulatory = program.command('regulatory').description('Turn a spreadsheet into a regulatory report');
  const report = (name: string, description: string, sheet: string) =>
    regulatory
      .command(name)
      .description(description)
      .argument('[sheet]', sheet)
      .option('--out <file>', 'the file to write; without it, the sheet is only checked')
      .option('--template [file]', 'write a blank sheet, .xlsx or .csv, to this file or to --out')
      .option('--json', 'print JSON');
  const missing = (command: Command) => command.error('error: give a sheet, or --template for a blank one');

  report('fr2900', 'Write the FR 2900 upload file for Reporting Central', 'the Data worksheet, as Excel or CSV')
    .addOption(new Option('--fill-cash-items', 'take item B.2 from the deposits in --data').conflicts('template'))
    .option('--data <dir>', 'the data folder')
    .action(async (sheet: string | undefined, options: RegulatoryOptions, command: Command) => {
      const blank = templatePath(sheet, options, command);
      if (blank) return (await actions()).template('fr2900', blank, options);
      if (!options.fillCashItems !== !options.data) command.error('error: --fill-cash-items and --data go together');
      return (await actions()).fr2900(sheet ?? missing(command), options);
    });

  report('sarb', 'Write or check a file of SARB DI returns', 'Excel or CSV, or a finished file to check').action(
    async (sheet: string | undefined, options: RegulatoryOptions, command: Command) => {
      const blank = templatePath(sheet, options, command);
      if (blank) return (await actions()).template('sarb', blank, options);
      return (await actions()).sarb(sheet ?? missing(command), options);
    },
  );
}
