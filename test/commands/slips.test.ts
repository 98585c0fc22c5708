// One thing wrong in what a script gives the commands.

import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { remitdesk } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';

async function job(...sampleFlags) {
  const root = scratchFolder();
  const at = (name) => join(root, name);
  await remitdesk('samples', '--out', at('tue'), ...sampleFlags);
  const truth = JSON.parse(readFileSync(at('tue/truth.json')));
  const run = (...args) => remitdesk(...args, '--data', at('data'), '--demo', '--json');
  const deposit = (...more) => run('deposit', at('tue'), '--profile', 'x9.37', '--out', at('out'), ...more);
  function keyed(...rows) {
    writeFileSync(at('keyed.csv'), ['file,amount,page,confirmed', ...rows].join('\n'));
    return deposit('--keyed', at('keyed.csv'));
  }
  return { at, truth, deposit, keyed };
}

test('without the first coupon, its check is held and every other pays its own account', async () => {
  const { at, truth, deposit } = await job('--count', '5', '--seed', '84');
  for (const name of readdirSync(at('tue')).filter((each) => each.startsWith('0001-'))) rmSync(at(`tue/${name}`));
  const { code, json } = await deposit('--work-type', 'singles');
  const accounts = truth.filter(({ kind }) => kind === 'coupon').map(({ account }) => account);
  expect(json.held).toMatchObject([{ causes: ['no-coupon'] }]);
  expect(json.applied.map(({ account }) => account)).toEqual(accounts.slice(1));
  expect(code).not.toBe(0);
});

test('no row of corrections is misapplied, taken on trust or dropped', async () => {
  const { truth, keyed } = await job('--count', '1', '--checks-only');
  const stopped = (words) => ({ code: 1, stderr: expect.stringContaining(words) });
  expect(await keyed('mon/0001-check-front.png,1.00')).toMatchObject(
    stopped('mon/0001-check-front.png is not among the files'),
  );
  expect(await keyed('0001-check-front.png,1.00,3')).toMatchObject(stopped('no front on page 3'));
  expect((await keyed(`0001-check-front.png,${truth[0].cents}`)).json).toMatchObject({
    files: [],
    held: [{ causes: ['amount-contradicted'] }],
  });
  expect((await keyed('0001-check-front.png,2.00,,yes')).json.sent).toEqual({ count: 1, cents: 200 });
  const late = await keyed('0001-check-front.png,3.00');
  expect(late.stdout + late.stderr).toContain('came too late');
  expect(late.code).not.toBe(0);
});
