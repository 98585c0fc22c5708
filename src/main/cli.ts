// The command line. Each command loads what it needs when it runs, so that a small one starts quickly.

import { addAllCommands } from './commands/all.ts';
import { program, runProgram } from './program.ts';

addAllCommands(program);

await runProgram();
