import { call, type Output, refresh } from '../api.ts';
import { go } from '../shell/route.ts';

export type ShownReturn = Output<'returns.show'>;

/** Goes on to the next return that waits, so that a day's can be worked through without the list. */
export async function goOn(): Promise<void> {
  const [next] = (await call('returns.list', {})).returns;
  go(next ? `returns/${next.id}` : 'returns');
  await refresh();
}
