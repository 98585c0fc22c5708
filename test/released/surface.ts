// What a program can rely on, as lists of plain lines. A release keeps its lists, and later ones may only add to them.

import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** "deposit", "deposit --out <dir> required", "deposit <path...> required" and so on. */
export function commandLines(command, path = '') {
  const options = command.options.flatMap(({ flags, mandatory, argChoices = [] }) => [
    `${flags}${mandatory ? ' required' : ''}`,
    ...argChoices.map((choice) => `${flags}=${choice}`),
  ]);
  const given = command.registeredArguments.map(
    ({ required, variadic }, at) => `argument ${at}${variadic ? '...' : ''}${required ? ' required' : ''}`,
  );
  const own = ['', ...options, ...given].map((each) => `${path} ${each}`.trim());
  return [...own, ...command.commands.flatMap((each) => commandLines(each, `${path} ${each.name()}`))];
}

/** Each key that a schema takes, whether it must be given, and each of its choices. */
function inputLines(schema, path) {
  const keys = Object.entries(schema.properties ?? {}).flatMap(([key, inner]) => [
    `${path}.${key}`,
    ...(schema.required?.includes(key) ? [`${path}.${key} required`] : []),
    ...inputLines(inner, `${path}.${key}`),
  ]);
  const parts = [schema.items, ...(schema.anyOf ?? [])].filter(Boolean).flatMap((inner) => inputLines(inner, path));
  return [...keys, ...parts, ...(schema.enum ?? []).map((choice) => `${path}=${choice}`)];
}

export function routeLines({ paths }) {
  return Object.entries(paths).flatMap(([path, { post }]) => {
    const contents = [post.requestBody.content, ...(post.parameters ?? []).map(({ content }) => content)];
    return [path, ...contents.flatMap(Object.values).flatMap(({ schema }) => inputLines(schema, path))];
  });
}

/** The path of each key in a JSON value. */
export function keyLines(value, path) {
  if (Array.isArray(value)) return value.flatMap((each) => keyLines(each, path));
  if (value === null || typeof value !== 'object') return [];
  return Object.entries(value).flatMap(([key, inner]) => [`${path}.${key}`, ...keyLines(inner, `${path}.${key}`)]);
}

/** Runs a day's commands in a folder, and gives the keys that each printed. */
export async function printedKeys(remitdesk, folder) {
  const at = (name) => join(folder, name);
  const data = ['--data', at('data')];
  const lines = [];
  async function run(name, ...args) {
    const { json } = await remitdesk(...name.split(' '), ...args, '--json');
    lines.push(...keyLines(json, name));
    return json;
  }
  await run('samples', '--count', '2', '--checks-only', '--out', at('scans'));
  writeFileSync(at('scans/not-an-image.tif'), 'text');
  const { files } = await run('deposit', at('scans'), ...data, '--demo', '--profile', 'x9.37', '--out', at('out'));
  await run(
    'read',
    join(
      at('scans'),
      readdirSync(at('scans')).find((name) => name.includes('front')),
    ),
  );
  await run('micr parse', '#990000013# 5550001234/ 0101');
  for (const name of ['x9 inspect', 'x9 validate']) await run(name, files[0]);
  writeFileSync(at('list.csv'), 'routing,account,serial,amount\n990000013,777,101,5.00\n');
  await run('ach write', at('list.csv'), '--class', 'ARC', ...data, '--profile', 'x9.37', '--out', at('list.ach'));
  await run('ach inspect', at('list.ach'));
  await run('invoices import', at('list.csv'), ...data);
  await run('import', files[0], '--data', at('other'), '--demo');
  await run('transmit', '--data', at('other'), '--now', '--out', at('onward'));
  for (const name of ['audit verify', 'doctor']) await run(name, ...data);
  await run('restore', (await run('backup', ...data)).path, '--data', at('restored'));
  return lines;
}
