// Sending work and saving files, for the outbox and for a batch.

import type { FileState } from '../../domain/workflow/clearing.ts';
import { call, download } from '../api.ts';
import { ask, attempt, tell } from '../parts/dialogs.tsx';

export function askToSend(batchId?: number): void {
  ask({
    title: batchId ? `Send batch ${batchId} now` : 'Send all approved work now',
    text: 'This makes the files for the bank. The work cannot be changed afterwards, unless the bank rejects it.',
    code: true,
    label: 'Make the files',
    async run({ code }) {
      const { left, stayed } = await call('dispatch.send', { batchId, code });
      if (left.length === 0)
        throw new Error(
          stayed.length > 0
            ? `Nothing left. Batch ${stayed[0].batchId}: ${stayed[0].reason}`
            : 'No approved work is waiting.',
        );
      if (batchId && stayed.length > 0) tell(`Part of the batch stayed. ${stayed[0].reason}`, 'warn');
    },
  });
}

/** Saving a queued file takes it out of the queue, so that it cannot go both ways. */
export const saveFile = ({ id, state }: { id: number; state: FileState }): Promise<void> =>
  attempt(async () => {
    if (state === 'queued') await call('files.take', { id });
    await download('files.download', { id });
  });
