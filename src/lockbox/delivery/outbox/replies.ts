// Collects the bank's replies from its inbox. A reply can accept a file, but only a person frees its checks.

import { createHash } from 'node:crypto';
import { InputError } from '../../../domain/errors.ts';
import { dollars } from '../../../domain/money/money.ts';
import { decodeText } from '../../../domain/sheets/text-file.ts';
import { type Reply as BankReply, readReply } from '../../../formats/bank-reply/index.ts';
import { collect, TransportFault } from '../../../transport/index.ts';
import { type Change, type Context, upkeep } from '../../core/index.ts';
import { FILE_MOVES, getFile, STAYS_HERE, type StoredFile, updateFile } from '../../records/files/index.ts';
import { allProfiles, connectionOf, type Profile } from '../../settings/profiles/index.ts';
import { acknowledge } from './acknowledgements.ts';

/** Whether a name fits a pattern in which * is anything. */
function fits(name: string, pattern: string[]): boolean {
  const [first, ...rest] = pattern;
  if (!name.startsWith(first)) return false;
  let from = first.length;
  for (const piece of rest.slice(0, -1)) {
    from = name.indexOf(piece, from);
    if (from < 0) return false;
    from += piece.length;
  }
  return rest.length === 0 ? from === name.length : name.slice(from).endsWith(rest[rest.length - 1]);
}

export function isReplyTo(fileName: string, replyName: string, pattern: string): boolean {
  const pieces = pattern.split('*').map((piece) =>
    piece
      .replaceAll('{name}', () => fileName)
      .replaceAll('{stem}', () => fileName.replace(/\.[^.]*$/, ''))
      .toLowerCase(),
  );
  return fits(replyName.toLowerCase(), pieces);
}

const AWAITED_DAYS = 30;
const READ_IT = 'Read the reply, and record what it says.';

function textOf({ name, bytes }: { name: string; bytes: Uint8Array }): string {
  try {
    return decodeText(bytes, name);
  } catch {
    return '';
  }
}

/** What a supervisor must do about a reply. Null if it accepts the file, with our count and total where it gives any. */
function adviceOn(file: StoredFile, { verdict, duplicate, count, cents, rejectedSequences }: BankReply): string | null {
  if (duplicate) return 'The bank says that it has had this file before. Ask whether it has taken the earlier copy.';
  if (verdict === 'rejected')
    return 'The reply says that the bank rejected this file. If so, record that, to free its checks.';
  if (verdict === 'partly')
    return `The reply says that the bank rejected some checks${rejectedSequences.length > 0 ? `: ${rejectedSequences.slice(0, 20).join(', ')}` : ''}. Record which.`;
  if (count !== null && count !== file.count)
    return `The reply counts ${count} items, and we sent ${file.count}. Ask the bank.`;
  if (cents !== null && cents !== file.cents)
    return `The reply's total is ${dollars(cents)}, and we sent ${dollars(file.cents)}. Ask the bank.`;
  // A resend has the name of the file before it, so the reply could be about either.
  return verdict === 'accepted' && file.resendOf === null ? null : READ_IT;
}

/** Each reply is heard once for each file, so that it never undoes what a supervisor has since recorded. */
async function hear(
  inner: Change,
  fileId: number,
  digest: string,
  said: BankReply | null,
  remark: string,
): Promise<void> {
  const { db, note } = inner;
  const isNew = await db
    .insertInto('fileReplies')
    .values({ fileId, digest })
    .onConflict((conflict) => conflict.doNothing())
    .returning('fileId')
    .executeTakeFirst();
  if (!isNew) return;
  const file = await getFile(inner, fileId);
  const replyAdvice = said ? adviceOn(file, said) : READ_IT;
  const isAwaited = file.state === 'sent' || file.state === 'uncertain';
  if (replyAdvice === null) {
    if (isAwaited && file.replyAdvice === null) await acknowledge(inner, file, 'accept', remark);
  } else if (isAwaited || replyAdvice !== READ_IT) {
    await updateFile(db, fileId, { replyAdvice, remark });
    note({ detail: `${file.name}: ${replyAdvice} ${remark}` });
  }
}

async function collectFrom(
  context: Context,
  { id, schedule }: Profile,
  seen: Set<string>,
  signal?: AbortSignal,
): Promise<void> {
  const since = new Date(context.clock().getTime() - AWAITED_DAYS * 86_400_000).toISOString();
  // A bank may accept a file at the door, and reject some of it later.
  const awaited = await context.db
    .selectFrom('files')
    .selectAll()
    .where('profileId', '=', id)
    .where('state', 'in', FILE_MOVES.accept.from)
    .where('method', 'not in', STAYS_HERE)
    .where('madeAt', '>', since)
    .execute();
  const connection = awaited.length > 0 ? await connectionOf(context, id) : null;
  if (!connection) return;

  const byName = /\{(?:name|stem)\}/.test(schedule.replyName);
  const named = (name: string) => awaited.filter((file) => isReplyTo(file.name, name, schedule.replyName));
  const stamps = new Map<string, string>();
  function wanted(name: string, stamp?: string): boolean {
    if (stamp) stamps.set(name, `reply ${id} ${name} ${stamp}`);
    return named(name).length > 0 && !seen.has(stamps.get(name) ?? '');
  }
  for await (const reply of collect(connection, wanted, { signal })) {
    const text = textOf(reply);
    const files = named(reply.name).filter((file) => byName || text.includes(file.name));
    // One reply about several files could accept one and reject another.
    const said = files.length === 1 ? readReply(text, schedule) : null;
    const excerpt = text
      .replace(/\s+/g, ' ')
      .trim()
      .slice(0, 300)
      .replace(/\d{6,}(?=\d{4}\b)/g, '••••');
    const digest = createHash('sha256').update(reply.name).update(reply.bytes).digest('hex');
    for (const file of files)
      await upkeep(context, 'file.acknowledge', (inner) =>
        hear(inner, file.id, digest, said, `${reply.name}: ${excerpt}`),
      );
    const stamp = stamps.get(reply.name);
    if (stamp && files.length > 0) seen.add(stamp);
  }
}

/** A partner that cannot be reached is tried again next time, and its files show as overdue meanwhile. `seen` spares fetching a reply again. */
export async function collectAcknowledgements(
  context: Context,
  seen = new Set<string>(),
  signal?: AbortSignal,
): Promise<void> {
  for (const profile of (await allProfiles(context.db)).filter(({ schedule }) => schedule.replyName)) {
    await collectFrom(context, profile, seen, signal).catch((error: unknown) => {
      if (!(error instanceof TransportFault || error instanceof InputError || signal?.aborted)) throw error;
    });
  }
}
