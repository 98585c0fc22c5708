import { readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { listFiles, sendQueued } from '../../src/lockbox/delivery/outbox/index.ts';
import { contentOf } from '../../src/lockbox/records/files/index.ts';
import { sendNow } from '../../src/lockbox/top/dispatch/index.ts';
import { saveConnection } from '../../src/lockbox/work/set-up/index.ts';
import { startProxy } from '../transport/servers/proxy.ts';
import { bytesOf, check, sampleDesk } from './desk.ts';
import { scratchFolder } from './scratch.ts';

/** The bank collects whatever whole file it sees, and so may have one that is no longer there. */
export async function connected(start) {
  const [site, bank] = [await sampleDesk(), await start()];
  const proxy = bank.port ? await startProxy(bank.port) : null;
  onTestFinished(() => Promise.all([proxy?.stop(), bank.stop()]));
  await site.setAccount({}, { profileId: 4 });
  const connection = bank.connection(proxy ? { port: proxy.port } : {});
  await saveConnection(site.administrator, { id: 4, connection });
  const [collected, vault] = [[], scratchFolder()];
  let serial = 100;
  const tools = {
    async queue() {
      await site.approve((await site.batchOf([check(++serial, serial)])).id);
      return (await sendNow(site.supervisor, {})).left[0];
    },
    collect() {
      for (const name of readdirSync(bank.outgoing).filter((each) => /^\d.*\.x937$/.test(each))) {
        renameSync(join(bank.outgoing, name), join(vault, name));
        collected.push(name);
      }
    },
    file: async ({ id }) => (await listFiles(site.supervisor, {})).files.find((file) => file.id === id),
    retry: ({ id }) => sendQueued(site.system, { only: [id] }),
    /** Delivered exactly once, or else a question for the supervisor and never twice. */
    async expectOnceOrAsked(made) {
      tools.collect();
      const [{ state }, times] = [await tools.file(made), collected.filter((name) => name === made.name).length];
      expect(`${state} ${times}`).toMatch(/^(?:sent 1|uncertain [01])$/);
      if (times > 0)
        expect(
          readFileSync(join(vault, made.name)).equals(await bytesOf({ content: contentOf(site.db, made.id) })),
        ).toBe(true);
      return state;
    },
  };
  return { site, bank, proxy, connection, ...tools };
}
