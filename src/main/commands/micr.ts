import type { Command } from 'commander';
import { parseMicr } from '../../domain/micr/micr.ts';
import { EXIT, report } from './output.ts';

export function addMicrCommands(program: Command): void {
  program
    .command('micr')
    .description('Work with MICR lines')
    .command('parse')
    .description('Split a MICR line into its fields')
    .argument('<line>', 'the line, with # transit, / on-us, $ amount, - dash, * unreadable')
    .option('--json', 'print JSON')
    .action((text: string, options: { json?: boolean }) => {
      const line = parseMicr(text);
      report(options, line, ({ problems, ...fields }) =>
        [...Object.entries(fields).map(([name, value]) => `${name.padEnd(8)} ${value ?? '-'}`), ...problems].join('\n'),
      );
      if (line.problems.length > 0) process.exitCode = EXIT.inputFailed;
    });
}
