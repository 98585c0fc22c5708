// Cut lines, lost answers and late requests. Whatever happens, the bank gets a file once or a person is asked.
import { existsSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { investigate } from '../../src/transport/index.ts';
import { attempt, holdings, parcelOf, SENT, stoppedEarly, stoppedLate } from './parcels.ts';
import { type Bank, emptyFolders, listen } from './servers/bank.ts';
import { startFtps } from './servers/ftps.ts';
import { startHttps } from './servers/https.ts';
import { startOpenSsh } from './servers/openssh.ts';
import { type CuttingProxy, type HeldTurn, startProxy } from './servers/proxy.ts';

const parcel = parcelOf();
const DELIVERED = { [parcel.name]: parcel.sha256 };
const MAX_TURNS = 200;

describe.each([
  { name: 'SFTP', start: startOpenSsh, renames: true },
  { name: 'FTPS', start: startFtps, renames: true },
  { name: 'HTTPS', start: startHttps, renames: false },
])('$name', ({ start, renames }) => {
  let bank: Bank;
  let proxy: CuttingProxy;
  beforeAll(async () => {
    bank = await start();
    proxy = await startProxy(bank.port);
  });
  afterAll(() => Promise.all([proxy.stop(), bank.stop()]));
  beforeEach(() => {
    proxy.mend();
    proxy.cut();
    emptyFolders(bank);
  });
  const proxied = () => bank.connection({ port: proxy.port });
  const final = () => join(bank.outgoing, parcel.name);

  test('a cut at any turn before the commit gives the bank nothing', async () => {
    let turn = 1;
    // Each attempt is the retry of the last, and meets what that one left behind.
    for (; turn < MAX_TURNS; turn++) {
      proxy.cutAt(turn);
      let wasCut = false;
      const result = await attempt(proxied(), parcel, () => {
        wasCut = proxy.mend();
      });
      if (result.committed && !wasCut) {
        expect(result).toEqual(SENT);
        break;
      }
      // The last bytes before an HTTPS commit have no answer, so their loss may be noticed only after it.
      expect(result, `turn ${turn}`).toEqual(
        result.committed && !renames ? stoppedLate('uncertain') : stoppedEarly('unreachable'),
      );
      expect(existsSync(final()), `turn ${turn}`).toBe(false);
    }
    expect(turn).toBeGreaterThan(2);
    expect(holdings(bank)).toEqual(DELIVERED);
  });

  test('a cut at any turn after the commit is uncertain, and the finding is true', async () => {
    const findings = new Set<string>();
    for (let turn = 1; turn < MAX_TURNS; turn++) {
      emptyFolders(bank);
      const result = await attempt(proxied(), parcel, () => proxy.cutAt(turn));
      if (!proxy.mend() || result.end === 'sent') break;
      expect(result).toEqual(stoppedLate('uncertain'));
      const finding = await investigate(bank.connection(), parcel);
      expect(holdings(bank), `turn ${turn}`).toEqual(finding === 'delivered' ? DELIVERED : {});
      findings.add(finding);
      if (finding !== 'delivered') continue;
      // Had the bank collected it first, there would be no telling.
      rmSync(final());
      expect(await investigate(bank.connection(), parcel)).toBe('unknown');
    }
    expect([...findings]).toEqual([renames ? 'not-delivered' : 'unknown', 'delivered']);
  });

  test('a cut in the middle of the upload gives the bank nothing, and the retry delivers', async () => {
    const large = parcelOf(1_500_000);
    async function* open() {
      let pieces = 0;
      for await (const piece of large.open()) {
        if (++pieces === 10) proxy.cut();
        yield piece;
      }
    }
    const { end, committed } = await attempt(proxied(), { ...large, open });
    expect(end).toBe(committed ? 'uncertain' : 'unreachable');
    expect(existsSync(final())).toBe(false);
    expect(await attempt(proxied(), large)).toEqual(SENT);
    expect(holdings(bank)).toEqual({ [large.name]: large.sha256 });
  });

  if (renames)
    test('a rename that arrives late cannot undo a finding of not delivered', async () => {
      // Every request after the commit is delayed in turn, until the delayed turn is the rename's answer.
      let turn = 1;
      for (; turn < MAX_TURNS; turn++) {
        emptyFolders(bank);
        const giveUp = new AbortController();
        let holding: Promise<HeldTurn> | undefined;
        const hold = () => {
          holding = proxy.holdAt(turn).finally(() => giveUp.abort());
        };
        expect(await attempt(proxied(), parcel, hold, giveUp.signal)).toEqual(stoppedLate('uncertain'));
        proxy.mend();
        const finding = await investigate(bank.connection(), parcel);
        if (finding === 'delivered') break;
        expect(finding).toBe('not-delivered');
        await (await holding)?.release();
        proxy.cut();
        expect(holdings(bank)).toEqual({});
      }
      expect(turn).toBeGreaterThan(1);
    });

  test('a server that says nothing is given up on, by the time limit or by the signal', async () => {
    const stop = new AbortController();
    const silent = createServer((socket) => socket.on('error', () => undefined).resume());
    const port = await listen(silent);
    onTestFinished(() => void silent.close());
    expect(await attempt(bank.connection({ port, timeoutMs: 100 }), parcel)).toEqual(stoppedEarly('unreachable'));
    silent.on('connection', () => stop.abort());
    const patient = bank.connection({ port, timeoutMs: 600_000 });
    expect(await attempt(patient, parcel, undefined, stop.signal)).toEqual(stoppedEarly('unreachable'));
  });

  test('there is no finding while the server cannot be reached', async () => {
    proxy.cutAt(1);
    await expect(investigate(proxied(), parcel)).rejects.toMatchObject({ kind: 'unreachable' });
  });
});

describe.each([
  { name: 'SFTP', start: startOpenSsh, read: 'read', remove: 'remove', rename: 'rename' },
  { name: 'FTPS', start: startFtps, read: 'RETR', remove: 'DELE', rename: 'RNTO' },
])('a restricted $name server', ({ start, read, remove, rename }) => {
  async function denying(...denied: string[]) {
    const bank = await start({ denied });
    onTestFinished(bank.stop);
    return bank;
  }

  test('that lets nothing be read back is judged by size', async () => {
    const bank = await denying(read);
    expect(await attempt(bank.connection(), parcel)).toEqual(SENT);
    expect(holdings(bank)).toEqual(DELIVERED);
    expect(await investigate(bank.connection(), parcel)).toBe('delivered');
  });

  test('that will neither rename nor remove leaves nothing that can be proved', async () => {
    const bank = await denying(rename, remove);
    expect(await attempt(bank.connection(), parcel)).toEqual(stoppedLate('uncertain'));
    expect(await investigate(bank.connection(), parcel)).toBe('unknown');
  });
});
