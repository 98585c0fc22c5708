import { sql } from 'kysely';
import { TOTP } from 'otpauth';
import { expect, onTestFinished, test } from 'vitest';
import { asSystem } from '../../src/lockbox/core/index.ts';
import {
  beginCodes,
  confirmCodes,
  confirmRecoveryKey,
  findSession,
  keepActive,
  proposeRecoveryKey,
  resetUser,
  saveUser,
  signIn,
} from '../../src/lockbox/settings/users/index.ts';
import { listAudit, verifyAudit } from '../../src/lockbox/top/archive/index.ts';
import { closeDesk, openDesk } from '../../src/lockbox/top/desk/index.ts';
import { sendNow } from '../../src/lockbox/top/dispatch/index.ts';
import { ensureSampleSetUp, setUpOrganisation } from '../../src/lockbox/top/first-run/index.ts';
import { approveBatch } from '../../src/lockbox/work/approval/index.ts';
import { openBatch, showBatch } from '../../src/lockbox/work/batches/index.ts';
import { importFiles } from '../../src/lockbox/work/capture/index.ts';
import { describedPool } from '../../tools/bench/described.ts';
import { check, MORNING, sampleDesk, services } from '../support/desk.ts';
import { scratchFolder } from '../support/scratch.ts';

const OWNER = { name: 'owner', fullName: 'Sample Owner', password: 'four sample words here' };

async function realDesk(organisation = {}) {
  const time = { now: new Date(MORNING) };
  const desk = await openDesk(scratchFolder(), services({ pool: describedPool, clock: () => time.now }));
  onTestFinished(() => closeDesk(desk));
  const bank = { name: 'Sample Bank', routing: '990000013', account: '12345', preset: 'x9.37' };
  await setUpOrganisation(desk, {
    organisation: { name: 'Sample Office', ...organisation },
    administrator: OWNER,
    bank,
  });
  const owner = { ...desk, user: { id: 1, name: 'owner', roles: ['administrator', 'supervisor'], accountIds: null } };
  await confirmRecoveryKey(owner, await proposeRecoveryKey(owner, {}));
  const pass = (minutes) => {
    time.now = new Date(time.now.getTime() + minutes * 60_000);
  };
  return { desk, owner, time, pass };
}

test('five wrong passwords lock a user out for a while, and a reset is the way back in', async () => {
  const { desk, pass } = await realDesk();
  const tries = await Promise.allSettled(
    Array.from({ length: 7 }, () => signIn(desk, { name: 'Owner', password: 'wrong' })),
  );
  expect(tries.filter(({ reason }) => /do not match/.test(reason.message))).toHaveLength(5);
  await expect(signIn(desk, OWNER)).rejects.toThrow('Wait 15 minutes');
  const { password } = await resetUser(asSystem(desk, 'command'), { name: 'owner' });
  expect(await findSession(desk, await signIn(desk, { name: 'owner', password }))).toMatchObject({
    mustChangePassword: true,
  });
  pass(16);
  await expect(signIn(desk, OWNER)).rejects.toThrow('do not match');
  expect((await desk.db.selectFrom('users').select('passwordHash').executeTakeFirst()).passwordHash).toMatch(
    /^scrypt\$32768\$/,
  );
});

test('a session locks when it is idle, and activity cannot unlock it', async () => {
  const { desk, pass } = await realDesk({ idleMinutes: 10 });
  const token = await signIn(desk, OWNER);
  pass(9);
  await keepActive(desk, token);
  pass(9);
  expect((await findSession(desk, token)).locked).toBe(false);
  pass(2);
  await keepActive(desk, token);
  expect((await findSession(desk, token)).locked).toBe(true);
});

test('a one-person office approves its own work with one-time codes, each good once, and on the record', async () => {
  const { desk, owner, time, pass } = await realDesk({ dualControl: false });
  const { id } = await openBatch(owner, { accountId: 1, workType: 'checks-only' });
  await importFiles(owner, { batchId: id, ...check(101, 500) });
  await desk.reader.finished();
  const approve = async (code) => approveBatch(owner, { id, code, seen: (await showBatch(owner, { id })).totals });
  await expect(approve('000000')).rejects.toThrow('Set up one-time codes first');

  const { secret } = await beginCodes(owner, OWNER);
  const code = () => new TOTP({ secret }).generate({ timestamp: time.now.getTime() });
  await confirmCodes(owner, { code: code() });
  await expect(approve(code())).rejects.toThrow('wrong, or has been used');
  pass(1);
  await approve(code());
  await expect(sendNow(owner, { code: '' })).rejects.toThrow('Enter the code');
  pass(1);
  expect((await sendNow(owner, { code: code() })).left).toMatchObject([{ count: 1, cents: 500 }]);
  expect((await desk.db.selectFrom('users').select('codeSecret').executeTakeFirst()).codeSecret).not.toContain(secret);
  expect((await listAudit(owner, {})).entries.map(({ detail }) => detail)).toContain('Dual control is turned off.');
});

test('the last administrator cannot be removed, and sample data cannot join real data', async () => {
  const { desk, owner } = await realDesk();
  await expect(saveUser(owner, { id: 1, ...OWNER, roles: ['supervisor'] })).rejects.toThrow(
    'at least one administrator',
  );
  await expect(ensureSampleSetUp(desk)).rejects.toThrow('holds real data');
  await expect((await sampleDesk()).setProfile(1, { settings: { mode: 'production' } })).rejects.toThrow(
    'only make test files',
  );
});

test.each([
  ['update audit set detail = "changed" where id = 3', 'Entry 3 has been changed.'],
  ['delete from audit where id = 3', 'Entry 3 is missing.'],
  ['delete from audit where id > 3', 'The entries after 3 are missing.'],
])('the audit trail refuses, and failing that shows: %s', async (statement, problem) => {
  const { db, supervisor } = await sampleDesk();
  const tamper = () => sql.raw(statement.replaceAll('"', "'")).execute(db);
  const { valid, head } = await verifyAudit(supervisor, {});
  expect(valid).toBe(true);
  expect((await verifyAudit(supervisor, { head: head.replace(/./, 'x') })).valid).toBe(false);
  await expect(tamper()).rejects.toThrow('append-only');
  const guards = process.env.ENGINE === 'postgres' ? ['change on audit'] : ['update', 'delete'];
  for (const guard of guards) await sql.raw(`drop trigger audit_no_${guard}`).execute(db);
  await tamper();
  expect(await verifyAudit(supervisor, {})).toMatchObject({ valid: false, problem });
});
