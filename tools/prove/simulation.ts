// Plays random days against a model that knows only where each check should be, and a bank that knows only its files.

import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { keysOf } from '../../src/domain/keys.ts';
import { parseMicr } from '../../src/domain/micr/micr.ts';
import { sumCents } from '../../src/domain/money/money.ts';
import { seededRandom } from '../../src/domain/random.ts';
import { REMEDIES } from '../../src/domain/workflow/returns.ts';
import * as nacha from '../../src/formats/nacha/index.ts';
import { decideReturn } from '../../src/lockbox/after/returns/index.ts';
import { type Context, Refusal, verifyTrail } from '../../src/lockbox/core/index.ts';
import { enterAcknowledgement, sendQueued } from '../../src/lockbox/delivery/outbox/index.ts';
import { takeIn } from '../../src/lockbox/delivery/partners/index.ts';
import { getItem } from '../../src/lockbox/records/items/index.ts';
import { getAccount } from '../../src/lockbox/settings/accounts/index.ts';
import { today } from '../../src/lockbox/settings/organisation/index.ts';
import { dispatch } from '../../src/lockbox/top/dispatch/index.ts';
import { proveBooks } from '../../src/lockbox/top/maintenance/books.ts';
import { approveBatch } from '../../src/lockbox/work/approval/index.ts';
import { openBatch, showBatch } from '../../src/lockbox/work/batches/index.ts';
import { importFiles } from '../../src/lockbox/work/capture/index.ts';
import { keyItem, voidItem } from '../../src/lockbox/work/keying/index.ts';
import { makePosting } from '../../src/lockbox/work/posting/index.ts';
import { saveAccount, saveConnection } from '../../src/lockbox/work/set-up/index.ts';
import { check } from '../bench/described.ts';
import { achAnswers, all, checksIn, returnLetter, unpaid } from './bank.ts';

type Place = 'in hand' | 'approved' | 'void' | 'presented' | 'returned' | 'to present' | 'charged-back' | 'written-off';

interface Paper {
  id: number;
  serial: number;
  cents: number;
  place: Place;
  unread: boolean;
  /** The check that this is a second scan of. */
  copyOf?: Paper;
  returns: number;
}

/** A check in a file that the bank has. `answer` makes its return. */
interface Held {
  file: string;
  serial: number;
  answer(reason: 'funds' | 'closed', date: string): Promise<Buffer> | Buffer;
}

const HOUR_MS = 3_600_000;
const STEPS_A_DAY = 25;

async function heldIn(file: string, bytes: Buffer): Promise<Held[]> {
  if (nacha.isNacha(bytes)) {
    const entries = await all(nacha.readEntries(bytes));
    return entries.map((entry) => ({
      file,
      serial: Number(entry.serial),
      answer: (reason, date) => achAnswers([{ entry, code: reason === 'funds' ? 'R01' : 'R02' }], date),
    }));
  }
  return (await checksIn(bytes)).map((item) => ({
    file,
    serial: Number(parseMicr(`#${item.routing}# ${item.onUs}`).serial),
    answer: (reason, date) => returnLetter([unpaid(item, reason === 'funds' ? 'A' : 'D')], date),
  }));
}

/** `context` has the sample set-up and reads described documents. Its clock shows `time.now`. Gives how often each step did something. */
export async function simulate(
  context: Context,
  time: { now: Date },
  bankFolder: string,
  seed: number,
  days: number,
): Promise<Record<string, number>> {
  const { db } = context;
  const random = seededRandom(seed);
  const pick = <T>(list: T[]): T | undefined => list[Math.floor(random() * list.length)];
  const [papers, done, answered]: [Paper[], Record<string, number>, Buffer[]] = [[], {}, []];
  const [inbox, supervisor] = [join(bankFolder, 'in'), { ...context, user: { ...context.user, id: 3 } }];
  let atBank: Held[] = [];
  const at = (...places: Place[]) => papers.filter(({ place }) => places.includes(place));
  const isHeld = ({ unread, copyOf }: Paper) => unread || (copyOf !== undefined && copyOf.place !== 'void');
  const seen = async ({ id }: Paper) => ({ id, version: (await getItem(context, id)).version });
  const refused = (work: Promise<unknown>) =>
    work.then(
      () => false,
      (error: unknown) => error instanceof Refusal || Promise.reject(error),
    );
  const inBatchOf = async ({ id }: Paper) =>
    (await showBatch(context, { id: (await getItem(context, id)).batchId })).items;
  const among = (rows: { id: number }[], place: Place) =>
    at(place).filter((paper) => rows.some(({ id }) => id === paper.id));
  async function edit(paper: Paper, work: () => Promise<unknown>): Promise<void> {
    for (const other of among(await inBatchOf(paper), 'approved')) other.place = 'in hand';
    await work();
  }

  mkdirSync(inbox);
  const account = await getAccount(db, 1);
  await saveAccount(context, { ...account, settings: { ...account.settings, convertArc: true } });
  await saveConnection(context, { id: 1, connection: { transport: 'folder', settings: { folder: inbox } } });

  const steps: Record<string, () => Promise<unknown>> = {
    async scan() {
      const { id: batchId } = await openBatch(context, {
        accountId: 1,
        workType: 'checks-only',
        channel: random() < 0.4 ? 'mail' : 'back-office',
      });
      for (let left = 1 + Math.floor(random() * 4); left > 0; left--) {
        const copyOf =
          random() < 0.15
            ? pick(
                at('presented', 'returned').filter(
                  (paper) => !papers.some((other) => other.serial === paper.serial && other !== paper),
                ),
              )
            : undefined;
        const { serial, cents } = copyOf ?? {
          serial: 101 + papers.length,
          cents: random() < 0.3 ? 10_000 : 1 + Math.floor(random() * 300_000),
        };
        const unread = !copyOf && random() < 0.25;
        const { itemIds } = await importFiles(context, {
          batchId,
          ...check(serial, unread ? null : cents, { payer: 'A Sample' }),
        });
        papers.push({ id: itemIds[0], serial, cents, place: 'in hand', unread, copyOf, returns: 0 });
      }
      await context.reader.finished();
      return true;
    },
    async key() {
      const paper = pick(at('in hand').filter(({ unread }) => unread));
      if (!paper) return false;
      const keyed = { ...(await seen(paper)), cents: paper.cents };
      await edit(paper, () => keyItem(context, keyed));
      assert.ok(await refused(keyItem(context, keyed)), 'A retry from a stale screen was taken.');
      paper.unread = false;
      return true;
    },
    async void() {
      const paper = pick(
        random() < 0.7 ? at('in hand').filter(isHeld) : at('in hand', 'approved', 'presented', 'returned'),
      );
      if (!paper) return false;
      const voiding = async () => voidItem(context, { ...(await seen(paper)), reason: 'Simulated' });
      if (paper.place === 'presented' || paper.place === 'returned')
        return assert.ok(await refused(voiding()), 'A deposited check was voided.');
      await edit(paper, voiding);
      paper.place = 'void';
      return true;
    },
    async approve() {
      const paper = pick(at('in hand').filter((each) => !isHeld(each)));
      if (!paper) return false;
      const batch = await showBatch(context, { id: (await getItem(context, paper.id)).batchId });
      const approving = () => approveBatch(supervisor, { id: batch.id, seen: batch.totals });
      const mustMend =
        among(batch.items, 'in hand').some(isHeld) && batch.items.some(({ status }) => status === 'sent');
      assert.equal(await refused(approving()), mustMend);
      assert.ok(await refused(approving()), 'A batch was approved twice.');
      for (const each of mustMend ? [] : among(batch.items, 'in hand')) if (!isHeld(each)) each.place = 'approved';
      return !mustMend;
    },
    async send() {
      const going = at('approved', 'to present');
      const reports = [await dispatch(context, {}), await dispatch(context, {})];
      assert.deepEqual(
        reports.map(({ left }) => sumCents(left.map(({ cents }) => cents))),
        [sumCents(going.map(({ cents }) => cents)), 0],
      );
      for (const paper of going) paper.place = 'presented';
      return going.length > 0;
    },
    async deliver() {
      const away = random() < 0.3;
      if (away) renameSync(inbox, `${inbox}-away`);
      await sendQueued(context);
      if (away) renameSync(`${inbox}-away`, inbox);
      const files = readdirSync(inbox);
      for (const file of files) {
        atBank.push(...(await heldIn(file, readFileSync(join(inbox, file)))));
        rmSync(join(inbox, file));
      }
      return files.length > 0;
    },
    async acknowledge() {
      const file = pick(await db.selectFrom('files').selectAll().where('state', '=', 'sent').orderBy('id').execute());
      if (!file) return false;
      const [accepted, own] = [random() < 0.7, atBank.filter((held) => held.file === file.name)];
      // The bank has returned one of its checks, so it cannot now say that it rejected the file.
      const impossible = !accepted && own.length < file.count;
      assert.equal(
        await refused(enterAcknowledgement(context, { id: file.id, accepted, remark: 'Simulated' })),
        impossible,
      );
      if (accepted || impossible) return accepted;
      atBank = atBank.filter((held) => !own.includes(held));
      for (const paper of at('presented').filter(({ serial }) => own.some((held) => held.serial === serial)))
        paper.place = paper.returns > 0 ? 'returned' : 'in hand';
      return true;
    },
    async return() {
      const [held, again] = [pick(atBank), random() < 0.2 && pick(answered)];
      if (again) return assert.equal((await takeIn(context, { name: 'again', source: again })).matched, 0);
      const paper = at('presented').find(({ serial }) => serial === held?.serial);
      if (!held || !paper) return false;
      answered.push(await held.answer(random() < 0.8 ? 'funds' : 'closed', await today(context)));
      assert.equal((await takeIn(context, { name: 'returns', source: answered[answered.length - 1] })).matched, 1);
      atBank = atBank.filter((other) => other !== held);
      Object.assign(paper, { place: 'returned', returns: paper.returns + 1 });
      return true;
    },
    async 're-present'() {
      const paper = pick(at('returned'));
      if (!paper) return false;
      const { id } = await db
        .selectFrom('returns')
        .select('id')
        .where('itemId', '=', paper.id)
        .where('state', '=', 'open')
        .executeTakeFirstOrThrow();
      const remedies =
        random() < 0.8
          ? (['retry', 'image', 'rck'] as const)
          : keysOf(REMEDIES).filter((remedy) => remedy !== 'paper' && random() < 0.5);
      for (const remedy of remedies) {
        if (await refused(decideReturn(supervisor, { id, remedy }))) continue;
        assert.equal(paper.place, 'returned', 'One return was decided twice.');
        paper.place = remedy === 'charge-back' ? 'charged-back' : remedy === 'write-off' ? 'written-off' : 'to present';
        assert.ok(paper.place !== 'to present' || paper.returns < 3, 'A check was presented a fourth time.');
      }
      return paper.place !== 'returned';
    },
    post: async () => !(await refused(makePosting(context, { customerId: 1 }))),
    async 'clock change'() {
      time.now = new Date(time.now.getTime() + (random() < 0.3 ? -26 : 7) * random() * HOUR_MS);
      return true;
    },
  };

  async function requireInvariants(): Promise<void> {
    const rows = await db
      .selectFrom('items')
      .innerJoin('batches', 'batches.id', 'batchId')
      .select(['items.id', 'status', 'fate', 'cents', 'batches.state'])
      .select((row) => [
        row
          .selectFrom('presentments')
          .select(row.fn.countAll<number>().as('count'))
          .whereRef('itemId', '=', 'items.id')
          .where('live', '=', 1)
          .as('live'),
        row
          .selectFrom('returns')
          .select('returns.id')
          .whereRef('itemId', '=', 'items.id')
          .where('returns.state', '=', 'to-present')
          .as('again'),
      ])
      .orderBy('items.id')
      .execute();
    const placeOf = ({ status, fate, state, again }: (typeof rows)[number]) =>
      status === 'void'
        ? 'void'
        : status === 'sent'
          ? again
            ? 'to present'
            : (fate ?? 'presented')
          : state === 'approved'
            ? 'approved'
            : 'in hand';
    assert.deepEqual(
      rows.map((row) => [row.id, placeOf(row), row.cents, row.live]),
      papers.map(({ id, place, cents, unread }) => [id, place, unread ? null : cents, Number(place === 'presented')]),
    );
    assert.equal(new Set(atBank.map(({ serial }) => serial)).size, atBank.length, 'The bank has a check twice.');
    const books = await proveBooks(db);
    assert.deepEqual(
      [books.differenceCents, books.withBanksCents],
      [0, sumCents(at('presented').map(({ cents }) => cents))],
    );
    assert.equal((await verifyTrail(db)).problem, null);
  }

  for (let day = 0; day < days; day++) {
    for (let count = 0; count < STEPS_A_DAY; count++) {
      const name = pick([...Object.keys(steps), 'approve', 'deliver', 'return', 're-present']) ?? '';
      try {
        if (await steps[name]()) done[name] = (done[name] ?? 0) + 1;
        await requireInvariants();
      } catch (error) {
        throw new Error(`Seed ${seed}, day ${day}, step ${count} (${name}): ${error}`, { cause: error });
      }
    }
    time.now = new Date(time.now.getTime() + 20 * HOUR_MS);
  }

  while (await steps.post());
  const posted = await db
    .selectFrom('applications')
    .select('tenderId as id')
    .where('kind', '=', 'payment')
    .where('state', '=', 'posted')
    .execute();
  const kept = papers.filter(({ id, place }) => place !== 'charged-back' && posted.some((row) => row.id === id));
  const postings = await db.selectFrom('postings').select('cents').execute();
  assert.equal(
    sumCents(postings.map(({ cents }) => cents)),
    sumCents(kept.filter(({ place }) => place !== 'void').map(({ cents }) => cents)),
    'Receivables do not agree with the deposits.',
  );
  return done;
}
