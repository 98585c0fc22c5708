import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Refusal } from './refusal.ts';

/** The Federal Reserve's own limit. */
export const MAX_FILE_BYTES = 2 * 2 ** 30;

/** A file's hash, and enough of its start to tell its format. A string is a path. */
export async function digestOf(
  source: string | Uint8Array | AsyncIterable<Uint8Array>,
  name: string,
): Promise<{ sha256: string; head: Uint8Array }> {
  const requireWithin = (bytes: number) => {
    if (bytes > MAX_FILE_BYTES) throw new Refusal(`${name} is larger than ${MAX_FILE_BYTES / 2 ** 30} GB.`);
  };
  if (typeof source === 'string') requireWithin((await stat(source)).size);
  const hash = createHash('sha256');
  let size = 0;
  let head: Uint8Array | undefined;
  for await (const chunk of typeof source === 'string'
    ? createReadStream(source)
    : source instanceof Uint8Array
      ? [source]
      : source) {
    size += chunk.length;
    requireWithin(size);
    head ??= chunk.subarray(0, 1024);
    hash.update(chunk);
  }
  return { sha256: hash.digest('hex'), head: head ?? new Uint8Array() };
}
