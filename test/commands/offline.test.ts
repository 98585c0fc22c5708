// strace sees every thread's calls to the system, native libraries' too.

import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { cliEntry } from '../support/cli.ts';
import { drawSamples, writeSamples } from '../support/samples.ts';
import { scratchFolder } from '../support/scratch.ts';

const NETWORK = /AF_INET|resolv\.conf|\/etc\/hosts|io\.systemd\.Resolve/;

async function traced(folder, ...args) {
  const log = join(scratchFolder(), 'calls');
  // The product must turn ONNX Runtime's telemetry off by itself.
  const { ORT_DISABLE_TELEMETRY: _off, ...inherited } = process.env;
  const env = { ...inherited, HOME: join(folder, 'home'), XDG_CACHE_HOME: '', XDG_DATA_HOME: '' };
  const strace = ['-f', '--seccomp-bpf', '-qq', '-e', 'trace=socket,connect,openat', '-o', log];
  const { stdout } = await promisify(execFile)('strace', [...strace, process.execPath, ...args], { cwd: folder, env });
  return { stdout, calls: readFileSync(log, 'utf8').split('\n') };
}

test('a whole deposit, and a read, open no connection, look up no name and leave nothing in the home folder', async () => {
  const folder = scratchFolder();
  for (const name of ['home', 'scans']) mkdirSync(join(folder, name));
  const [front] = writeSamples(join(folder, 'scans'), await drawSamples(1));

  const deposit = await traced(
    folder,
    cliEntry,
    ...'deposit scans --data data --demo --profile x9.37 --out out --json'.split(' '),
  );
  const read = await traced(folder, cliEntry, 'read', front);
  expect(JSON.parse(deposit.stdout).sent.count).toBe(1);
  for (const { calls } of [deposit, read]) {
    expect(calls.some((call) => call.includes('micr.onnx'))).toBe(true);
    expect(calls.filter((call) => NETWORK.test(call))).toEqual([]);
  }
  expect(readdirSync(join(folder, 'home'))).toEqual([]);
});

test('the trace does show a socket', async () => {
  const { calls } = await traced(
    scratchFolder(),
    '-e',
    "require('net').createServer().listen(0, '127.0.0.1', process.exit)",
  );
  expect(calls.some((call) => NETWORK.test(call))).toBe(true);
});
