// Decides, writes, reads back and stores ACH entries from approved batches in the database.

import { sumCents } from '../../src/domain/money/money.ts';
import { getAccount } from '../../src/lockbox/settings/accounts/index.ts';
import { dispatch } from '../../src/lockbox/top/dispatch/index.ts';
import { saveAccount } from '../../src/lockbox/work/set-up/index.ts';
import { addCopies, addModelItem } from './bulk.ts';
import { describedPool } from './described.ts';
import { atSampleDesk } from './kit.ts';

const SPEC_AN_HOUR = 6_000_000;

export async function run(): Promise<void> {
  for (const count of [100_000, 200_000]) {
    await atSampleDesk({ pool: describedPool }, async (context) => {
      const account = await getAccount(context.db, 1);
      await saveAccount(context, { ...account, settings: { ...account.settings, convertArc: true } });
      await addModelItem(context);
      await addCopies(context, 0, count, 'ready');
      const start = performance.now();
      const entries = sumCents(
        (await dispatch(context, {})).left.filter(({ method }) => method === 'ach').map((file) => file.count),
      );
      const anHour = (entries * 3_600_000) / (performance.now() - start);
      const peakMb = process.resourceUsage().maxRSS / 1024;
      console.log(
        `${entries} entries: ${(anHour / 1e6).toFixed(1)} million an hour, ${(anHour / SPEC_AN_HOUR).toFixed(1)} times the 6 million required; peak ${peakMb.toFixed(0)} MB`,
      );
    });
  }
}
