// Tokens, the API's description, headers, rate limits and the log.

import { expect, test } from 'vitest';
import { makeToken, revokeToken } from '../../src/lockbox/settings/users/index.ts';
import { api } from '../../src/main/http/api.ts';
import { errorLog } from '../../src/main/log.ts';
import { daysPass } from '../support/bank.ts';
import { check, sampleDesk } from '../support/desk.ts';
import { listening } from '../support/sites.ts';

async function served() {
  const site = await sampleDesk();
  const { url } = await listening(site);
  const post = (route, input = {}, headers = {}) =>
    fetch(`${url}/api/${route}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(input),
    });
  return { site, url, post };
}

test('a token works only within its role, accounts, routes and days, until it is revoked', async () => {
  const { site, post } = await served();
  await site.batchOf([check(101, 500)]);
  const bearer = async (scope) => {
    const made = await makeToken(site.administrator, { name: 'Sample program', ...scope });
    return {
      ...made,
      status: async (route, input) => (await post(route, input, { authorization: `Bearer ${made.token}` })).status,
    };
  };
  const [reader, narrow, foreign] = [
    await bearer({ days: 30 }),
    await bearer({ role: 'operator', scopes: ['items', 'home.show'] }),
    await bearer({ accountIds: [2] }),
  ];
  const item = { id: 1, version: 0, cents: 600 };
  expect([
    await reader.status('items.show', item),
    await reader.status('items.key', item),
    await reader.status('viewer.show'),
  ]).toEqual([200, 403, 403]);
  expect([
    await narrow.status('items.key', item),
    await narrow.status('home.show'),
    await narrow.status('batches.list'),
  ]).toEqual([200, 200, 403]);
  expect([await foreign.status('items.show', item), await foreign.status('site.setUp', { known: '' })]).toEqual([
    403, 401,
  ]);
  await expect(makeToken(site.administrator, { name: 'Too strong', role: 'supervisor' })).rejects.toThrow();
  expect(JSON.stringify(await site.db.selectFrom('tokens').selectAll().execute())).not.toContain(reader.token);
  await revokeToken(site.administrator, narrow);
  daysPass(site, 31);
  expect([
    await narrow.status('home.show'),
    await reader.status('home.show'),
    await foreign.status('home.show'),
  ]).toEqual([401, 401, 200]);
});

test('the OpenAPI description has every route, with what it takes', async () => {
  const { url } = await served();
  const { openapi, paths } = await (await fetch(`${url}/api/openapi.json`)).json();
  expect(openapi).toBe('3.1.0');
  expect(Object.keys(paths)).toEqual(
    expect.arrayContaining([...Object.keys(api), 'site.enrol', 'site.part'].map((name) => `/api/${name}`)),
  );
  const body = (name) => paths[`/api/${name}`].post.requestBody.content;
  expect(body('items.void')['application/json'].schema).toMatchObject({
    required: ['id', 'version', 'reason'],
    properties: { reason: { maxLength: 200 } },
  });
  expect(Object.keys(body('batches.import')['multipart/form-data'].schema.properties)).toEqual([
    'input',
    'front',
    'back',
  ]);
  expect(Object.keys(body('site.part'))).toEqual(['application/octet-stream']);
});

test('the page allows nothing inline, the cookie is out of scripts’ and other sites’ reach, and another port is another site', async () => {
  const { url, post } = await served();
  const policies = await Promise.all(
    [fetch(url), fetch(url)].map(async (page) => (await page).headers.get('content-security-policy')),
  );
  expect(policies[0]).toMatch(/^default-src 'none'; script-src 'self'; style-src 'self' 'nonce-/);
  expect(policies[0]).not.toMatch(/unsafe/);
  expect(policies[0]).not.toBe(policies[1]);
  const cookie = (await post('session.sample', { role: 'operator' })).headers.get('set-cookie');
  expect(cookie).toMatch(/HttpOnly; SameSite=Strict/);
  const from = async (site) =>
    (await post('home.show', {}, { cookie: cookie.split(';')[0], 'sec-fetch-site': site })).status;
  expect([await from('same-origin'), await from('same-site'), await from('cross-site')]).toEqual([200, 403, 403]);
});

test('guesses at a code are limited to 30 a minute', async () => {
  const { post } = await served();
  const statuses = [];
  for (let guess = 0; guess < 31; guess++)
    statuses.push((await post('site.enrol', { code: String(guess), sample: true })).status);
  expect(statuses).toEqual([...Array(30).fill(401), 429]);
  expect((await post('session.show')).status).toBe(200);
});

test('the log keeps where an error was, and no account number, token or password in it', () => {
  const lines = [];
  const token = 'Zm9vYmFyLWZvb2Jhci1mb29iYXItZm9vYmFyLWZvb2Jhcg';
  errorLog({ write: (line) => lines.push(line) })(
    new Error(`Bad value "555-000 1234" with ${token} at postgres://remitdesk:hunter2@db/remitdesk`),
  );
  expect(lines[0]).toContain('surface.test.ts');
  expect(lines[0]).not.toMatch(/1234|Zm9v|hunter2/);
});
