// Sample sites that call one another over HTTP on loopback. Their schedulers do not run, so a test takes each step itself.

import { onTestFinished } from 'vitest';
import { joinSite, saveSite } from '../../src/lockbox/delivery/sites/index.ts';
import { serveDesks } from '../../src/main/http/server.ts';

export async function listening({ desk }, address = {}) {
  const desks = { main: desk, sample: async () => desk, close: async () => {} };
  const server = await serveDesks(desks, { host: '127.0.0.1', port: 0, ...address });
  onTestFinished(server.close);
  return server;
}

export async function enrol(site, centre, url, entry) {
  const { id, code } = await saveSite(centre.administrator, entry);
  await joinSite(site.administrator, { url, code });
  return id;
}
