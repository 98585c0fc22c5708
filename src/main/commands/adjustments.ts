import { type Command, InvalidArgumentError } from 'commander';
import { isUsRouting } from '../../domain/micr/routing.ts';
import { onData, withDemo } from './options.ts';

function anotherRouting(text: string, earlier: string[] = []): string[] {
  if (isUsRouting(text)) return [...earlier, text];
  throw new InvalidArgumentError('Give a routing number of nine digits.');
}

export function addAdjustmentCommands(program: Command): void {
  const adjustments = program.command('adjustments').description('Work with Federal Reserve check adjustment messages');
  adjustments
    .command('inspect')
    .description('Show the messages in a file, and list what is wrong with them')
    .argument('<file>', 'a file of messages CA1000 to CA7000')
    .option(
      '--reserve-bank <routing>',
      'a Reserve Bank office, for the edits that depend on it; repeatable',
      anotherRouting,
    )
    .option('--json', 'print JSON')
    .action(async (file, options) => (await import('./adjustments-inspect.ts')).inspect(file, options));

  withDemo(onData(adjustments, 'import', 'Take in a file of messages, and match each to its case'))
    .argument('<file>', 'a file of messages from the Federal Reserve')
    .action(async (file, options) => (await import('./adjustments-import.ts')).takeIn(file, options));
}
