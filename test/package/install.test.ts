import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { remitdesk } from '../support/cli.ts';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

test('--version prints the package’s version', async () => {
  expect(await remitdesk('--version')).toMatchObject({ code: 0, stdout: `${manifest.version}\n` });
});

test('installing runs no script but the one that fetches Node, so it needs no compiler', () => {
  expect(Object.keys(manifest.allowScripts).filter((name) => manifest.allowScripts[name])).toEqual(['node']);
  // An npm without allowScripts builds any package that has a binding.gyp, unless the lock file says not to.
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  expect(packages['node_modules/better-sqlite3'].gypfile, 'Put "gypfile": false back in package-lock.json').toBe(false);
});

test('the notices name every dependency, the fonts, the screens’ libraries and the models’ sources', () => {
  const notices = readFileSync('THIRD_PARTY_NOTICES', 'utf8');
  for (const name of [...Object.keys(manifest.dependencies), 'react-dom', '@mantine/core'])
    expect(notices).toContain(`\n${name} `);
  for (const words of ['PP-OCRv4', 'DoubangoTelecom', 'MNIST', 'SIL OPEN FONT LICENSE', 'Apache License'])
    expect(notices).toContain(words);
  expect(manifest.files).toContain('THIRD_PARTY_NOTICES');
});
