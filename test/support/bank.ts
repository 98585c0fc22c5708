// A sample site's dealings with a bank that sends things back.

import { readEntries } from '../../src/formats/nacha/index.ts';
import { showReturn } from '../../src/lockbox/after/returns/index.ts';
import { takeByHand } from '../../src/lockbox/delivery/outbox/index.ts';
import { takeIn } from '../../src/lockbox/delivery/partners/index.ts';
import { contentOf } from '../../src/lockbox/records/files/index.ts';
import { sendNow } from '../../src/lockbox/top/dispatch/index.ts';
import { all, checksIn } from '../../tools/prove/bank.ts';
import { bytesOf, check } from './desk.ts';

export { achAnswers, checksIn, returnLetter, unpaid } from '../../tools/prove/bank.ts';

/** Dispatches, and delivers each file by hand. `items` are its checks, or its entries. */
export async function sent(site) {
  const files = [];
  for (const file of (await sendNow(site.supervisor, {})).left) {
    await takeByHand(site.supervisor, file);
    const bytes = await bytesOf({ content: contentOf(site.db, file.id) });
    const items =
      file.method === 'ach'
        ? await all(readEntries(bytes))
        : ['image', 'images'].includes(file.method)
          ? await checksIn(bytes)
          : [];
    files.push({ ...file, bytes, items });
  }
  return files;
}

export async function deposited(site, documents, heading) {
  await site.approve((await site.batchOf(documents, heading)).id);
  return (await sent(site))[0];
}

export const received = async (site, source) => takeIn(site.system, { name: 'from-the-bank', source: await source });

export const lastReturn = async ({ db, supervisor }) =>
  showReturn(
    supervisor,
    await db.selectFrom('returns').select('id').orderBy('id', 'desc').limit(1).executeTakeFirstOrThrow(),
  );

export function daysPass({ time }, days) {
  time.now = new Date(time.now.getTime() + days * 86_400_000);
  return time.now.toISOString().slice(0, 10);
}

export const stored = ({ db }, { id }) => bytesOf({ content: contentOf(db, id) });

export const drawnOn = (routing, serial, cents) =>
  check(serial, cents, { line: `#${routing}# 5550001234/ 0${serial}` });

export async function send(site, documents, heading) {
  await site.approve((await site.batchOf(documents, heading)).id);
  return sendNow(site.supervisor, {});
}
