// Installs the packages if they are missing or out of date. It runs before they exist, under any Node from 20 on.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

/** @type {(path: string) => number} */
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  // Warnings are left out: most say that a package needs a newer Node, which is itself among the packages.
  console.error('Installing packages. This takes a few minutes.');
  // Native modules come ready built. Only Node itself needs its install script, and any other could ask for a compiler.
  const commands = ['npm ci --include=dev --ignore-scripts --no-audit --no-fund', 'npm rebuild node'];
  const succeeds = (command) =>
    spawnSync(`${command} --loglevel=error`, { shell: true, stdio: ['ignore', 2, 2] }).status === 0;
  process.exitCode = commands.every(succeeds) ? 0 : 1;
}
