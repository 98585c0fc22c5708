// Sends chosen files to a batch, a document at a time, so that it shows progress and can be stopped.
import { useRef, useState } from 'react';
import { inNameOrder, MAX_IMAGE_FILE_BYTES, pairFiles } from '../../domain/reading/image-files.ts';
import { call } from '../api.ts';
import { attempt, tell } from '../parts/dialogs.tsx';
import type { PickedFile } from '../parts/drop.ts';
import type { Placing } from './ItemTools.tsx';

export interface Importing {
  progress: { done: number; count: number } | null;
  start(files: PickedFile[], duplex: boolean, placing: Placing | null): Promise<void>;
  stop(): void;
}

export function useImporting(batchId: number): Importing {
  const [progress, setProgress] = useState<Importing['progress']>(null);
  const stopped = useRef(false);

  async function send(picked: PickedFile[], duplex: boolean, placing: Placing | null): Promise<void> {
    const files = new Map(picked.map(({ path, file }) => [path, file]));
    const replacing = placing && 'replace' in placing ? placing.replace : null;
    const pairs = pairFiles(inNameOrder([...files.keys()]), duplex || replacing !== null).map((pair) => ({
      front: files.get(pair.front ?? ''),
      back: files.get(pair.back ?? ''),
    }));
    if (replacing) {
      if (pairs.length !== 1) throw new Error('Choose the front and the back of this one item.');
      return call('items.rescan', { id: replacing.id, version: replacing.version, ...pairs[0] });
    }
    let after = placing && 'after' in placing ? placing.after : undefined;
    for (const [done, pair] of pairs.entries()) {
      if (stopped.current)
        return tell(
          `Stopped after ${done} of ${pairs.length} documents. The next was ${(pair.front ?? pair.back)?.name}.`,
          'warn',
        );
      setProgress({ done, count: pairs.length });
      const tooLarge = [pair.front, pair.back].find((file) => file && file.size > MAX_IMAGE_FILE_BYTES)?.name;
      const { itemIds } = await call('batches.import', { batchId, after, ...(tooLarge ? { tooLarge } : pair) });
      after &&= itemIds.at(-1);
    }
  }

  return {
    progress,
    async start(...given) {
      if (progress) return tell('Wait for this import to finish, or stop it.', 'warn');
      stopped.current = false;
      await attempt(() => send(...given));
      setProgress(null);
    },
    stop() {
      stopped.current = true;
    },
  };
}
