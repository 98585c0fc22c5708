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

/** A queued file leaves the queue first, so that it cannot go both ways. No page can tell whether a Save dialog was cancelled, so we ask. */
export const saveFile = ({
  id,
  name,
  state,
  handedOut,
}: {
  id: number;
  name: string;
  state: FileState;
  handedOut: 0 | 1;
}): Promise<void> =>
  attempt(async () => {
    if (state === 'queued') await call('files.handOut', { id });
    await download('files.download', { id });
    if (state !== 'queued' && !handedOut) return;
    ask({
      title: 'Is the file saved?',
      text: `${name} counts as sent once you say so. If it was not saved, go back and save it again.`,
      label: 'It is saved',
      run: () => call('files.confirm', { id }),
    });
  });
