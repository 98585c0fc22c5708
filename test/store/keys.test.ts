import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { connectionOf } from '../../src/lockbox/settings/profiles/index.ts';
import { confirmRecoveryKey, proposeRecoveryKey, unlock } from '../../src/lockbox/settings/users/index.ts';
import { backUp } from '../../src/lockbox/top/backups/index.ts';
import { restore } from '../../src/lockbox/top/maintenance/index.ts';
import { openBatch } from '../../src/lockbox/work/batches/index.ts';
import { importFiles } from '../../src/lockbox/work/capture/index.ts';
import { itemImage } from '../../src/lockbox/work/keying/index.ts';
import { saveConnection } from '../../src/lockbox/work/set-up/index.ts';
import { check, services } from '../support/desk.ts';
import { opened, realSite } from '../support/real-site.ts';
import { scratchFolder } from '../support/scratch.ts';

const anotherComputer = () => ({
  siteKey: (
    (key) => () =>
      key
  )(randomBytes(32)),
});

test('images and secrets are unreadable without the site’s key, and the recovery key opens them elsewhere', async () => {
  const site = await realSite();
  await expect(openBatch(site, { accountId: 1, workType: 'mixed' })).rejects.toThrow('save the recovery key');
  const { key } = await proposeRecoveryKey(site, {});
  await expect(
    confirmRecoveryKey(site, { key: key.replace(/^./, (first) => (first === '7' ? '8' : '7')) }),
  ).rejects.toThrow('a slip');
  await confirmRecoveryKey(site, { key });
  await importFiles(site, {
    batchId: (await openBatch(site, { accountId: 1, workType: 'mixed' })).id,
    ...check(101, 500, { look: 'PLAIN-MARKER' }),
  });
  await saveConnection(site, { id: 1, connection: { transport: 'folder', settings: { folder: site.folder } } });
  await site.reader.finished();
  for (const name of readdirSync(site.folder))
    expect(readFileSync(join(site.folder, name), 'latin1'), name).not.toMatch(/PLAIN-MARKER|II\*\0/);

  const [elsewhere, computer] = [scratchFolder(), anotherComputer()];
  expect(await restore((await backUp(site)).path, elsewhere, services(computer))).toMatchObject({ keyMissing: true });
  const copy = await opened(elsewhere, computer);
  await expect(itemImage(copy, { id: 1, side: 'front' })).rejects.toThrow('does not have the key');
  await expect(unlock(copy, await proposeRecoveryKey(site, {}))).rejects.toThrow('not the recovery key of this data');
  await unlock(copy, { key: `Recovery key for Sample Office\r\n${key.toLowerCase()}\r\n` });
  expect((await itemImage(copy, { id: 1, side: 'front' })).type).toBe('image/png');
  expect(await connectionOf(copy, 1)).toMatchObject({ transport: 'folder' });
});
