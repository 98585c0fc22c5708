// The outbox against real servers on loopback, with the connection cut or the process killed at each step.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { cliEntry } from '../support/cli.ts';
import { connected } from '../support/outbox.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startFtps } from './servers/ftps.ts';
import { startOpenSsh } from './servers/openssh.ts';

describe.each([
  ['OpenSSH', startOpenSsh],
  ['vsftpd', startFtps],
])('to %s', (_name, start) => {
  test('a cut at each turn of the conversation leaves the file delivered once, or a question', {
    timeout: 400_000,
  }, async () => {
    const { proxy, queue, retry, collect, expectOnceOrAsked } = await connected(start);
    const states = [];
    for (let [turn, happened] = [1, true]; happened; turn++) {
      const made = await queue();
      proxy.cutAt(turn);
      await retry(made);
      happened = proxy.mend();
      collect();
      await retry(made);
      states.push(await expectOnceOrAsked(made));
      // A handshake takes a turn more or less from one time to the next, so the last answer may have been stepped over.
      if (!happened && !states.includes('uncertain') && states.length < 100) [turn, happened] = [turn - 4, true];
    }
    expect(states.filter((state) => state === 'sent').length).toBeGreaterThan(8);
    expect(states).toContain('uncertain');
  });
});

test('a process that is killed at each step leaves the file delivered once, or a question', {
  timeout: 400_000,
}, async () => {
  const { site, proxy, queue, retry, collect, file, expectOnceOrAsked } = await connected(startOpenSsh);
  const keyFile = join(scratchFolder(), 'site.key');
  writeFileSync(keyFile, site.desk.siteKey().toString('hex'));
  const left = [];
  // The first turns are the SSH handshake. Each step of the upload takes several, and each of the handover one.
  for (let [turn, killed] = [20, true]; killed; turn += turn < 40 ? 4 : 1) {
    const made = await queue();
    const held = proxy.holdAt(turn);
    const child = spawn(process.execPath, [cliEntry, 'transmit', '--data', site.desk.folder], {
      env: { ...process.env, REMITDESK_KEY_FILE: keyFile },
      stdio: 'ignore',
    });
    const exited = once(child, 'exit');
    const turnHeld = await Promise.race([held, exited.then(() => null)]);
    killed = turnHeld !== null;
    child.kill('SIGKILL');
    await exited;
    // What the dead process had already sent may still arrive.
    await Promise.race([turnHeld?.release(), pause(1000)]);
    proxy.mend();
    proxy.cut();
    left.push((await file(made)).state);
    collect();
    await retry(made);
    await expectOnceOrAsked(made);
  }
  expect(new Set(left)).toEqual(new Set(['queued', 'committing', 'sent']));
});
