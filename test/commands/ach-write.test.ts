import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { validate } from '../../src/formats/nacha/index.ts';
import { remitdesk } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';

test('a list of returned checks becomes an RCK file, and one bad row writes nothing', async () => {
  const folder = scratchFolder();
  const [list, out] = [join(folder, 'returned.csv'), join(folder, 'rck.ach')];
  const write = (amount) => {
    writeFileSync(
      list,
      `Routing,Account,Check No,Amount,Payer\n990000026,777000,101,12.50,A. Sample\n990000026,777000,102,${amount},A. Sample\n`,
    );
    return remitdesk(
      'ach',
      'write',
      list,
      '--class',
      'RCK',
      '--data',
      join(folder, 'data'),
      '--demo',
      '--profile',
      'x9.37',
      '--out',
      out,
    );
  };
  expect(await write('2500.00')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('line 3: A check must be under $2,500.00'),
  });
  expect(existsSync(out)).toBe(false);
  expect((await write('7.25')).code).toBe(0);
  expect(await write('1.00')).toMatchObject({ code: 1, stderr: expect.stringContaining('rck.ach') });
  expect(await validate(out)).toMatchObject({ sec: ['RCK'], entries: 2, debitCents: 1975, errors: 0 });
});
