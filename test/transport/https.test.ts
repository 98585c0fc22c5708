import { once } from 'node:events';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { collect, deliver, investigate, testConnection } from '../../src/transport/index.ts';
import { attempt, holdings, parcelOf, SENT, stoppedEarly, stoppedLate } from './parcels.ts';
import { emptyFolders } from './servers/bank.ts';
import { type HttpsBank, startHttps } from './servers/https.ts';

let bank: HttpsBank;
beforeAll(async () => {
  bank = await startHttps();
});
afterAll(() => bank.stop());
beforeEach(() => {
  emptyFolders(bank);
  bank.requests.length = 0;
  bank.answer = undefined;
});

const parcel = parcelOf();

test.each([
  ['PUT', 'bearer', 1_000_000],
  ['POST', 'basic', 1],
])('%s with %s sign-in sends the file as the body', async (method, authentication, size) => {
  const sent = parcelOf(size, 'ICL #1.dat');
  expect(await attempt(bank.connection({ method, authentication }), sent)).toEqual(SENT);
  expect(holdings(bank)).toEqual({ 'ICL #1.dat': sent.sha256 });
  expect(bank.requests).toMatchObject([
    { method, url: '/files/ICL%20%231.dat', headers: { 'content-disposition': 'attachment; filename="ICL #1.dat"' } },
  ]);
});

test('all but the last byte has arrived at the commit, and a crash there sends no more', async () => {
  let received = 0;
  const { promise: nearlyAll, resolve } = Promise.withResolvers<void>();
  bank.answer = (request) =>
    request.on('data', (chunk) => {
      received += chunk.length;
      if (received >= parcel.size - 1) resolve();
    });
  const committing = () => nearlyAll.then(() => Promise.reject(new Error('crash')));
  await expect(deliver(bank.connection(), parcel, { committing })).rejects.toThrow('crash');
  const [request] = bank.requests;
  if (!request.destroyed) await once(request, 'error');
  expect({ received, complete: request.complete }).toEqual({ received: parcel.size - 1, complete: false });
});

test.each([
  [202, 'sent'],
  [303, 'uncertain'],
  [307, 'uncertain'],
  [400, 'uncertain'],
  [401, 'uncertain'],
  [500, 'uncertain'],
  [504, 'uncertain'],
])('the answer %i to a whole file ends as %s, and no redirect is followed', async (status, end) => {
  bank.answer = (request, response) =>
    request.resume().on('end', () => response.writeHead(status, { location: '/elsewhere' }).end());
  expect(await attempt(bank.connection(), parcel)).toEqual({ end, committed: true });
  expect(bank.requests).toHaveLength(1);
});

test.each([
  [403, 'refused'],
  [503, 'unreachable'],
] as const)('the answer %i before the file has gone is %s, with no commit', async (status, end) => {
  const { promise: hungUp, resolve } = Promise.withResolvers<unknown>();
  bank.answer = (request) => {
    // The client closes its side only after it has read this.
    request.resume().socket.on('close', resolve).end(`HTTP/1.1 ${status} No\r\nContent-Length: 0\r\n\r\n`);
  };
  const large = parcelOf(200_000);
  async function* open() {
    yield large.bytes.subarray(0, 100);
    yield large.bytes.subarray(100, 200);
    await hungUp;
    yield large.bytes.subarray(200);
  }
  expect(await attempt(bank.connection(), { ...large, open })).toEqual(stoppedEarly(end));
});

test('a small file whose sign-in is refused at once is not committed', async () => {
  bank.answer = (_request, response) => response.writeHead(401).end();
  expect(await attempt(bank.connection(), parcel)).toEqual(stoppedEarly('refused'));
});

test('a PUT does not replace a file, and another file is not taken for ours', async () => {
  await attempt(bank.connection(), parcel);
  const namesake = parcelOf();
  expect(await attempt(bank.connection(), namesake)).toEqual(stoppedLate('uncertain'));
  expect(await investigate(bank.connection(), namesake)).toBe('unknown');
  expect(holdings(bank)).toEqual({ [parcel.name]: parcel.sha256 });
});

test('stored bytes that have changed are not committed', async () => {
  expect(await attempt(bank.connection(), { ...parcel, open: parcelOf().open })).toEqual(stoppedEarly('set-up'));
  expect(holdings(bank)).toEqual({});
});

test('nothing is asked about a POST, and nothing is collected', async () => {
  expect(await investigate(bank.connection({ method: 'POST' }), parcel)).toBe('unknown');
  expect(await Array.fromAsync(collect(bank.connection(), () => true))).toEqual([]);
  expect(bank.requests).toEqual([]);
});

test('the connection test sends only HEAD', async () => {
  expect(await testConnection(bank.connection())).toMatchObject({ ok: true });
  expect(bank.requests.map(({ method }) => method)).toEqual(['HEAD']);
});
