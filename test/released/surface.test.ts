// A program that was written against a release keeps working. The lists in version-1 were made by that release.

import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { addAllCommands } from '../../src/main/commands/all.ts';
import { openApi } from '../../src/main/http/openapi.ts';
import { remitdesk } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { commandLines, printedKeys, routeLines } from './surface.ts';

const released = (name) =>
  readFileSync(new URL(`version-1/${name}.txt`, import.meta.url), 'utf8')
    .trim()
    .split('\n');
const missingFrom = (now, before) =>
  before.filter((line) => !now.includes(line.replace(/ required$/, '')) && !now.includes(line));

test('every command and flag is still there, and none has gained one that must be given', () => {
  const program = new Command();
  addAllCommands(program);
  const now = commandLines(program);
  const before = released('commands');
  expect(missingFrom(now, before)).toEqual([]);
  const isOfOldCommand = (line) => before.includes(line.replace(/ (?:--|argument).*/, ''));
  expect(now.filter((line) => line.endsWith(' required') && isOfOldCommand(line) && !before.includes(line))).toEqual(
    [],
  );
});

test('every route takes what it took, and asks for nothing more', () => {
  const now = routeLines(openApi());
  const before = released('routes');
  expect(missingFrom(now, before)).toEqual([]);
  const isInOldObject = (line) => before.includes(line.replace(/\.[^.]+$/, ''));
  expect(now.filter((line) => line.endsWith(' required') && isInOldObject(line) && !before.includes(line))).toEqual([]);
});

test('the library exports all that it did', async () => {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const now = [];
  for (const entry of ['./x9', './layout'])
    now.push(...Object.keys(await import(resolve(exports[entry].default))).map((name) => `${entry} ${name}`));
  expect(missingFrom(now, released('exports'))).toEqual([]);
});

test('the commands print every JSON key that they did', async () => {
  expect(missingFrom(await printedKeys(remitdesk, scratchFolder()), released('keys'))).toEqual([]);
});
