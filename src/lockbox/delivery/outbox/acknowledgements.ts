// What the bank says of a file, collected from its inbox or entered by hand.

import { InputError } from '../../../domain/errors.ts';
import { decodeText } from '../../../domain/sheets/text-file.ts';
import { collect, TransportFault } from '../../../transport/index.ts';
import { type Change, type Context, change, Refusal } from '../../core/index.ts';
import { moveFile, STAYS_HERE, type StoredFile, updateFile } from '../../records/files/index.ts';
import { allProfiles, connectionOf, type Profile, type Schedule } from '../../settings/profiles/index.ts';
import { noteArrival } from './arrival.ts';
import { takeBack } from './take-back.ts';

export async function acknowledge(
  inner: Change,
  file: StoredFile,
  state: 'accepted' | 'rejected',
  remark: string,
): Promise<void> {
  const sentAt = file.sentAt ?? (state === 'accepted' ? inner.clock().toISOString() : null);
  const moved = await moveFile(inner.db, state === 'accepted' ? 'accept' : 'reject', file, { remark, sentAt });
  if (!moved) throw new Refusal(`${file.name} has just changed. Look at it again.`, 'stale');
  inner.note({ detail: `${file.name} is ${state}. ${remark}` });
  if (state === 'rejected') await takeBack(inner, file, remark);
  else if (file.state === 'uncertain') await noteArrival(inner, file);
}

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

/** Null when the text says both, or neither. "Not accepted" does not say accepted. */
export function verdictOf(
  text: string,
  { acceptedText, rejectedText }: Pick<Schedule, 'acceptedText' | 'rejectedText'>,
): 'accepted' | 'rejected' | null {
  const lower = text.toLowerCase();
  const says = (words: string) =>
    words !== '' &&
    lower
      .split(words.toLowerCase())
      .slice(0, -1)
      .some((before) => !/(?:\bnot\s+|\bun)$/.test(before.slice(-8)));
  const accepted = says(acceptedText);
  const rejected = says(rejectedText);
  return accepted === rejected ? null : accepted ? 'accepted' : 'rejected';
}

function textOf(reply: { name: string; bytes: Uint8Array }): string {
  try {
    return decodeText(reply.bytes, reply.name);
  } catch {
    return '';
  }
}

async function collectFrom(context: Context, { id, schedule }: Profile, signal?: AbortSignal): Promise<void> {
  const since = new Date(context.clock().getTime() - 30 * 86_400_000).toISOString();
  let awaited = await context.db
    .selectFrom('files')
    .selectAll()
    .where('profileId', '=', id)
    .where('state', 'in', ['sent', 'uncertain'])
    .where('method', 'not in', STAYS_HERE)
    .where('madeAt', '>', since)
    .execute();
  const connection = awaited.length > 0 ? await connectionOf(context, id) : null;
  if (!connection) return;
  const byName = /\{(?:name|stem)\}/.test(schedule.replyName);
  const named = (name: string) => awaited.filter((file) => isReplyTo(file.name, name, schedule.replyName));
  for await (const reply of collect(connection, (name) => named(name).length > 0, { signal })) {
    const text = textOf(reply);
    const files = named(reply.name).filter((file) => byName || text.includes(file.name));
    // One reply about several files could accept one and reject another. A resend has the name of the file before it.
    const verdict = files.length === 1 && files[0].resendOf === null ? verdictOf(text, schedule) : null;
    const remark = `${reply.name}: ${text
      .replace(/\s+/g, ' ')
      .trim()
      .slice(0, 300)
      .replace(/\d{6,}(?=\d{4}\b)/g, '••••')}`;
    for (const file of files) {
      if (verdict) await change(context, 'file.acknowledge', (inner) => acknowledge(inner, file, verdict, remark));
      else await updateFile(context.db, file.id, { remark: `A supervisor must read this reply. ${remark}` });
    }
    if (verdict) awaited = awaited.filter((file) => file !== files[0]);
  }
}

/** A partner that cannot be reached is tried again next time. Its files show as overdue meanwhile. */
export async function collectAcknowledgements(context: Context, signal?: AbortSignal): Promise<void> {
  for (const profile of (await allProfiles(context.db)).filter(({ schedule }) => schedule.replyName)) {
    await collectFrom(context, profile, signal).catch((error: unknown) => {
      if (!(error instanceof TransportFault || error instanceof InputError || signal?.aborted)) throw error;
    });
  }
}
