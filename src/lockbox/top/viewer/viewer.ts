// Opens any cash letter or NACHA file for a person to look through. It changes nothing.

import { createWriteStream } from 'node:fs';
import { mkdir, open, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import sharp from 'sharp';
import { z } from 'zod';
import * as nacha from '../../../formats/nacha/index.ts';
import * as x9 from '../../../formats/x9/index.ts';
import {
  ANYONE,
  byteStream,
  type Context,
  found,
  id,
  type ListedRow,
  nothing,
  type OpenFile,
  operation,
  Refusal,
  SUPERVISORS,
} from '../../core/index.ts';
import { contentOf, getFile, historyIn } from '../../records/files/index.ts';

/** The Federal Reserve takes files of up to 2 GB. */
const MAX_VIEWED_BYTES = 4 * 2 ** 30;
const MAX_VIEW_PIXELS = 50_000_000;

const listed = (rows: x9.Row[]): ListedRow[] =>
  rows.map(({ kind, depth, label, routing, onUs, cents, items, errors, warnings }) => [
    kind,
    depth,
    label,
    routing,
    onUs.replace(/\d(?=(?:[ -]*\d){4})/g, '•'),
    cents,
    items,
    errors,
    warnings,
  ]);

async function indexed(path: string, name: string, options: x9.ValidateOptions): Promise<Omit<OpenFile, 'discard'>> {
  const file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(1024), 0, 1024, 0).finally(() => file.close());
  if (nacha.isNacha(buffer.subarray(0, bytesRead))) {
    const index = await nacha.indexFile(path, { name });
    const facts = Object.entries({
      Standard: 'NACHA',
      Classes: index.sec.join(', '),
      Batches: index.batches,
      Entries: index.entries,
      Returns: index.returns,
    });
    const { errors, warnings, findings } = index;
    return {
      shown: { name, facts, cents: index.debitCents, errors, warnings, findings, rows: listed(index.rows) },
      readRow: (row) => nacha.readRow(path, index, row),
    };
  }
  const index = await x9.indexFile(path, { ...options, name });
  const { standard, encoding, test, checks, returns, credits, images, cents, errors, warnings, findings } = index;
  const facts = Object.entries({
    Standard: standard.toUpperCase(),
    Encoding: encoding,
    Mode: test ? 'Test' : 'Production',
    Checks: checks,
    Returns: returns,
    Credits: credits,
    Images: images,
  });
  return {
    shown: { name, facts, cents, errors, warnings, findings, rows: listed(index.rows) },
    readRow: (row) => x9.readRow(path, index, row),
  };
}

async function* within(content: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of content) {
    size += chunk.length;
    if (size > MAX_VIEWED_BYTES) throw new Refusal(`${name} is larger than ${MAX_VIEWED_BYTES / 2 ** 30} GB.`);
    yield chunk;
  }
}

/** Each user has one file open. Its copy is in the data folder, since it holds account numbers. */
async function openForUser(
  { folder, user, viewing }: Context,
  name: string,
  content: AsyncIterable<Uint8Array>,
  options: x9.ValidateOptions,
): Promise<void> {
  const userId = user.id ?? 0;
  const path = join(folder, 'viewer', String(userId));
  const discard = () => rm(path, { force: true });
  viewing.delete(userId);
  await mkdir(join(folder, 'viewer'), { recursive: true, mode: 0o700 });
  try {
    await pipeline(within(content, name), createWriteStream(path));
    viewing.set(userId, { ...(await indexed(path, name, options)), discard });
  } catch (error) {
    await discard();
    throw error;
  }
}

const edits = z.enum(['standard', 'fed']).default('standard');

export const viewUpload = operation(
  ANYONE,
  z.object({ name: z.string().max(1000), edits, content: byteStream }),
  (context, given) =>
    // Whether a cash letter was sent before is the whole site's business.
    openForUser(context, given.name, given.content, {
      edits: given.edits,
      clock: context.clock,
      history: context.user.accountIds ? undefined : historyIn(context.db),
    }),
);

export const viewStored = operation(SUPERVISORS, z.object({ id, edits }), async (context, given) => {
  const file = await getFile(context, given.id);
  if (['paper', 'on-us', 'centre'].includes(file.method))
    throw new Refusal('Only a cash letter or a NACHA file can be viewed.');
  await openForUser(context, file.name, contentOf(context.db, file.id), { edits: given.edits });
});

/** The file that the system has asked the desktop app to open, if there is one. */
export const viewOpened = operation(ANYONE, nothing, async (context) => {
  const path = context.takeOpenedFile?.();
  if (!path) return;
  const file = await open(path).catch(() => Promise.reject(new Refusal(`${basename(path)} cannot be read.`)));
  await openForUser(context, basename(path), file.createReadStream(), { clock: context.clock });
});

export const showViewed = operation(
  ANYONE,
  nothing,
  async ({ viewing, user }) => viewing.get(user.id ?? 0)?.shown ?? null,
);

export const showViewedRow = operation(
  ANYONE,
  z.object({ row: z.int().min(0) }),
  async ({ viewing, user }, { row }) => {
    const { records, views = [] } = await found(viewing.get(user.id ?? 0), 'open file').readRow(row);
    const pictures = views.slice(0, 8).map(async ({ side, bytes }) => {
      const png = await sharp(bytes, { limitInputPixels: MAX_VIEW_PIXELS, failOn: 'none' })
        .png({ compressionLevel: 2 })
        .toBuffer()
        .catch(() => null);
      return { side, image: png && `data:image/png;base64,${png.toString('base64')}` };
    });
    return { records, views: await Promise.all(pictures) };
  },
);
