// What the folder, SFTP and FTPS drivers must all do.
import {
  appendFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { collect, deliver, investigate, testConnection } from '../../src/transport/index.ts';
import { temporaryName } from '../../src/transport/names.ts';
import { attempt, holdings, parcelOf, SENT, stoppedEarly, stoppedLate } from './parcels.ts';
import { type Bank, emptyFolders, startFolder } from './servers/bank.ts';
import { startFtps } from './servers/ftps.ts';
import { startOpenSsh } from './servers/openssh.ts';

describe.each([
  ['folder', startFolder],
  ['SFTP', startOpenSsh],
  ['FTPS', startFtps],
])('%s', (_name, start) => {
  let bank: Bank;
  beforeAll(async () => {
    bank = await start();
  });
  afterAll(() => bank.stop());
  beforeEach(() => emptyFolders(bank));

  const parcel = parcelOf();
  const final = () => join(bank.outgoing, parcel.name);
  const crashAtCommit = () =>
    expect(
      deliver(bank.connection(), parcel, { committing: () => Promise.reject(new Error('crash')) }),
    ).rejects.toThrow('crash');

  test('a file is short and has a temporary name when it commits, and is whole under its own name after', async () => {
    const large = parcelOf(2_500_000);
    let before: { name: string; size: number }[] = [];
    const look = () => {
      before = readdirSync(bank.outgoing).map((name) => ({ name, size: statSync(join(bank.outgoing, name)).size }));
    };
    expect(await attempt(bank.connection(), large, look)).toEqual(SENT);
    expect(before).toMatchObject([{ name: expect.stringMatching(/^remitdesk-\w+\.part$/) }]);
    expect(before[0].size).toBeLessThanOrEqual(large.size - 4096);
    expect(holdings(bank)).toEqual({ [large.name]: large.sha256 });
    expect(await investigate(bank.connection(), large)).toBe('delivered');
  });

  test.each([1, 2, 4096, 4097, 4098, 50_001])('a file of %i bytes arrives whole', async (size) => {
    const sent = parcelOf(size);
    expect(await attempt(bank.connection(), sent)).toEqual(SENT);
    expect(holdings(bank)).toEqual({ [sent.name]: sent.sha256 });
  });

  test('an empty leftover is cleared away but proves nothing', async () => {
    writeFileSync(join(bank.outgoing, temporaryName(parcel)), '');
    expect(await investigate(bank.connection(), parcel)).toBe('unknown');
    expect(holdings(bank)).toEqual({});
  });

  test('with a staging folder, nothing is in the outgoing folder before the commit', async () => {
    const stagingFolder = String(bank.connection().settings.folder).replace(/outgoing$/, 'staging');
    const result = await attempt(bank.connection({ stagingFolder }), parcel, () => expect(holdings(bank)).toEqual({}));
    expect(result).toEqual(SENT);
    expect(holdings(bank)).toEqual({ [parcel.name]: parcel.sha256 });
  });

  test('a file of the same name is a conflict, and is not taken for ours', async () => {
    writeFileSync(final(), 'x'.repeat(parcel.size));
    const before = holdings(bank);
    expect(await attempt(bank.connection(), parcel)).toEqual(stoppedEarly('conflict'));
    expect(await investigate(bank.connection(), parcel)).toBe('unknown');
    expect(holdings(bank)).toEqual(before);
  });

  test('a file that appears at the last moment is not replaced', async () => {
    expect(await attempt(bank.connection(), parcel, () => writeFileSync(final(), 'theirs'))).toEqual(
      stoppedLate('conflict'),
    );
    expect(readFileSync(final(), 'utf8')).toBe('theirs');
  });

  test('a crash at the commit is proved not delivered, and the temporary file is withdrawn', async () => {
    await crashAtCommit();
    expect(await investigate(bank.connection(), parcel)).toBe('not-delivered');
    expect(holdings(bank)).toEqual({});
  });

  test('a retry replaces what an earlier attempt left', async () => {
    await crashAtCommit();
    appendFileSync(join(bank.outgoing, readdirSync(bank.outgoing)[0]), 'rubbish');
    expect(await attempt(bank.connection(), parcel)).toEqual(SENT);
    expect(holdings(bank)).toEqual({ [parcel.name]: parcel.sha256 });
  });

  test('a temporary file that is taken away leaves a question, not a refusal', async () => {
    expect(await attempt(bank.connection(), parcel, () => emptyFolders(bank))).toEqual(stoppedLate('uncertain'));
    expect(await investigate(bank.connection(), parcel)).toBe('unknown');
  });

  test('stored bytes that have changed never arrive whole', async () => {
    const changed = { ...parcel, open: parcelOf(parcel.size).open };
    expect(await attempt(bank.connection(), changed)).toEqual(stoppedEarly('set-up'));
    expect(readdirSync(bank.outgoing).filter((name) => readFileSync(join(bank.outgoing, name)).length > 0)).toEqual([]);
  });

  test('the connection test writes nothing and names a missing folder', async () => {
    expect(await testConnection(bank.connection())).toMatchObject({ ok: true });
    expect(holdings(bank)).toEqual({});
    const inbox = `${bank.connection().settings.inbox}-missing`;
    expect(await testConnection(bank.connection({ inbox }))).toMatchObject({
      ok: false,
      message: expect.stringContaining('inbox-missing'),
    });
  });

  test('only finished, wanted, ordinary files are collected, and none is deleted', async () => {
    const put = (name: string, content: string) => writeFileSync(join(bank.inbox, name), content);
    put('b.ack', 'second');
    put('a 1.ack', 'first');
    put('unwanted.txt', 'no');
    put('c.ack.part', 'half');
    put('empty.ack', '');
    put('growing.ack', 'half');
    put('large.ack', 'x'.repeat(1024 * 1024 + 1));
    put('-rf.ack', 'option');
    put('withdrawn.ack', 'gone');
    mkdirSync(join(bank.inbox, 'folder.ack'));
    const wanted = (name: string) => {
      if (name === 'growing.ack') appendFileSync(join(bank.inbox, name), ' more');
      if (name === 'withdrawn.ack') rmSync(join(bank.inbox, name));
      return name.includes('.ack');
    };
    const skipped: string[] = [];
    const onSkipped = (name: string) => skipped.push(name);
    const replies = await Array.fromAsync(collect(bank.connection({ maxReplyMb: 1 }), wanted, { onSkipped }));
    expect(replies.map(({ name, bytes }) => [name, Buffer.from(bytes).toString()])).toEqual([
      ['a 1.ack', 'first'],
      ['b.ack', 'second'],
    ]);
    expect(skipped).toEqual(['empty.ack', 'growing.ack', 'large.ack', 'withdrawn.ack']);
    expect(readdirSync(bank.inbox)).toHaveLength(9);
  });
});

describe('a folder', () => {
  let bank: Bank;
  beforeEach(async () => {
    bank = await startFolder();
    return bank.stop;
  });

  /** A parcel that lets something happen to the temporary file just before its last piece is written. */
  function meddledWith(meddle: (temporary: string) => void) {
    const parcel = parcelOf(120_000);
    async function* open() {
      yield* parcel.open();
      meddle(join(bank.outgoing, readdirSync(bank.outgoing)[0]));
    }
    return { ...parcel, open };
  }

  test('a copy of the right size with a wrong byte is caught and removed', async () => {
    const parcel = meddledWith((temporary) => writeFileSync(temporary, 'not what was sent', { flag: 'r+' }));
    expect(await attempt(bank.connection(), parcel)).toEqual(stoppedLate('refused'));
    expect(holdings(bank)).toEqual({});
  });

  test('a bank that takes the temporary file makes the delivery uncertain, so it is not retried', async () => {
    expect(await attempt(bank.connection(), meddledWith(rmSync))).toEqual(stoppedLate('uncertain'));
  });

  test('a share that is not mounted is unreachable, and gives no finding', async () => {
    rmSync(bank.outgoing, { recursive: true });
    expect(await attempt(bank.connection(), parcelOf())).toEqual(stoppedEarly('unreachable'));
    await expect(investigate(bank.connection(), parcelOf())).rejects.toMatchObject({ kind: 'unreachable' });
  });

  test('a link in the inbox is not followed', async () => {
    writeFileSync(join(bank.outgoing, 'private'), 'not a reply');
    symlinkSync(join(bank.outgoing, 'private'), join(bank.inbox, 'link.ack'));
    expect(await Array.fromAsync(collect(bank.connection(), () => true))).toEqual([]);
  });

  test.each(['../up', 'a/b', 'a\\b', '..', '', '-rf', 'a\r\nDELE b', 'a"b', 'C:a', 'NUL.txt', 'a*', 'a'.repeat(201)])(
    'the name %j is refused',
    async (name) => {
      expect(await attempt(bank.connection(), parcelOf(10, name))).toEqual(stoppedEarly('set-up'));
      expect(holdings(bank)).toEqual({});
    },
  );
});
