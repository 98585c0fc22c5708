// What the lint rules cannot see: who changes each table, and that the manual's tables of moves are the code's.

import { globSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { IllegalMove } from '../../src/lockbox/core/index.ts';
import { APPLICATION_MOVES, moveApplications } from '../../src/lockbox/records/applications/states.ts';
import { moveBatch } from '../../src/lockbox/records/batches/index.ts';
import { BATCH_MOVES } from '../../src/lockbox/records/batches/states.ts';
import { FILE_MOVES, moveFile } from '../../src/lockbox/records/files/index.ts';
import { markReturnSettled, markSent } from '../../src/lockbox/records/items/index.ts';
import { ITEM_MOVES } from '../../src/lockbox/records/items/states.ts';
import { RETURN_MOVES } from '../../src/lockbox/records/returns/index.ts';
import { deposited } from '../support/bank.ts';
import { check, sampleDesk } from '../support/desk.ts';

const OWNERS = {
  items: 'items',
  holds: 'items',
  overrides: 'items',
  batches: 'batches',
  files: 'files',
  presentments: 'files',
  returns: 'returns',
  applications: 'applications',
};
const MOVES = {
  Item: ITEM_MOVES,
  Batch: BATCH_MOVES,
  File: FILE_MOVES,
  Return: RETURN_MOVES,
  Application: APPLICATION_MOVES,
};

test.each(Object.entries(OWNERS))('only one folder changes %s', (table, owner) => {
  const changes = new RegExp(
    `(?:updateTable\\(|insertInto\\(|deleteFrom\\(|insertAll\\(\\s*[\\w.]+,)\\s*'${table}'|\`(?:update|insert into|delete from) ${table}\\b`,
  );
  const changers = globSync('src/{lockbox,main}/**/*.ts').filter((path) => changes.test(readFileSync(path, 'utf8')));
  expect([...new Set(changers.map(dirname))]).toEqual([`src/lockbox/records/${owner}`]);
});

test('the architecture page has each table of moves as the code has it', () => {
  const rows = Object.entries(MOVES).flatMap(([record, moves]) =>
    Object.entries(moves).map(
      ([name, { from, to }]) => `| ${record} | \`${name}\` | ${from.join(', ')} | ${to.join(', ')} |`,
    ),
  );
  const lines = readFileSync('docs/architecture.md', 'utf8').split('\n');
  expect(lines.filter((line) => /^\| \w+ \| `\w+` \| [a-z]/.test(line))).toEqual(rows);
});

test('an illegal move throws, and changes nothing', async () => {
  const site = await sampleDesk();
  const file = await deposited(site, [check(101, 100)]);
  await site.batchOf([check(102, null)]);
  const held = (await site.batch(2)).items[0].id;
  const moves = [
    (db) => markSent(db, [1]),
    (db) => markSent(db, [held]),
    (db) => markReturnSettled(db, 1, 'charged-back'),
    (db) => moveBatch(db, 'cancel', 1),
    (db) => moveBatch(db, 'complete', 2),
    (db) => moveFile(db, 'commit', { id: file.id, state: 'sent' }),
    (db) => moveApplications(db, 'reverse', [1]),
  ];
  for (const move of moves) await expect(move(site.db)).rejects.toThrow(IllegalMove);
  expect([await site.batch(1), await site.batch(2)]).toMatchObject([
    { state: 'sent', items: [{ status: 'sent', fate: null }] },
    { state: 'open', items: [{ status: 'held' }] },
  ]);
});
