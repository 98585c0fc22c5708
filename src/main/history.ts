import type { CashLetterHistory } from '../formats/x9/index.ts';
import { historyIn } from '../lockbox/records/files/index.ts';
import { atDesk } from './commands/at-desk.ts';

/** Tells whether a data folder has made a cash letter. */
export async function cashLetterHistory(dataFolder: string): Promise<CashLetterHistory> {
  await atDesk({ data: dataFolder }, async () => {});
  return (key) => atDesk({ data: dataFolder }, async ({ db }) => historyIn(db)(key));
}
