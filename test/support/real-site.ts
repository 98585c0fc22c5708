// Sites that a test opens for itself, and what the doctor finds wrong with them.

import { onTestFinished } from 'vitest';
import { asSystem } from '../../src/lockbox/core/index.ts';
import { closeDesk, openDesk } from '../../src/lockbox/top/desk/index.ts';
import { setUpOrganisation } from '../../src/lockbox/top/first-run/index.ts';
import { runDoctor } from '../../src/lockbox/top/maintenance/index.ts';
import { describedPool } from '../../tools/bench/described.ts';
import { services } from './desk.ts';
import { scratchFolder } from './scratch.ts';

export async function opened(place, changes = {}) {
  const desk = await openDesk(place, services({ pool: describedPool, ...changes }));
  let closed = null;
  const close = () => (closed ??= closeDesk(desk));
  onTestFinished(close);
  return { ...asSystem(desk, 'test'), close };
}

export const faults = async (context) =>
  (await runDoctor(context, {}))
    .filter(({ verdict }) => verdict === 'bad')
    .map(({ check: name, detail }) => `${name}: ${detail}`);

export async function realSite(changes = {}) {
  const site = await opened(scratchFolder(), changes);
  await setUpOrganisation(site, {
    organisation: { name: 'Sample Office' },
    administrator: { name: 'admin', fullName: 'Sample', password: 'a long sample password' },
    bank: { name: 'Sample Bank', routing: '990000013', account: '1', preset: 'x9.37' },
  });
  return site;
}
