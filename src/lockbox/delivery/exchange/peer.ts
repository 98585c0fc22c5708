// What an exchange partner tells its controlling site. All but the first step can wait while that site is away.

import { z } from 'zod';
import { isCashLetter } from '../../../domain/workflow/clearing.ts';
import type { Disposition, TransferStep, Transmittal } from '../../../domain/workflow/exchange.ts';
import { type Outline, outlineOf } from '../../../formats/x9/index.ts';
import { fromJson, toJson } from '../../../store/json.ts';
import { SiteFault } from '../../../transport/site-client.ts';
import { type Context, change, digestOf, Refusal } from '../../core/index.ts';
import { contentOf, type StoredFile } from '../../records/files/index.ts';
import { type Item, plainNumber } from '../../records/items/index.ts';
import { today } from '../../settings/organisation/index.ts';
import { getProfile } from '../../settings/profiles/index.ts';
import { type Ask, askerOf, getLink } from '../sites/index.ts';

async function transmittalOf(context: Context, outline: Outline, sha256: string): Promise<Transmittal> {
  const { id: key, origin: from, destination: to, resend, count, cents, cashLetters } = outline;
  const businessDate = z.iso.date().safeParse(outline.businessDate).data ?? (await today(context));
  return {
    key,
    from,
    to,
    businessDate,
    resend,
    count,
    cents,
    sha256,
    returns: outline.returns > 0,
    imagesOnly: cashLetters.every(({ contents }) => contents === 'F'),
  };
}

async function queue(context: Context, route: string, input: object): Promise<boolean> {
  if (!(await getLink(context.db, 'control'))) return false;
  await context.db
    .insertInto('reports')
    .values({ route, input: toJson<unknown>(input) })
    .execute();
  context.scheduler.wake();
  return true;
}

/** Null for a file that no controlling site follows. */
async function reportOn(context: Context, file: StoredFile, step: TransferStep) {
  const { db } = context;
  const followed = isCashLetter(file.method) && (await getProfile(db, file.profileId)).schedule.controlled;
  if (!followed) return null;
  const outline = await outlineOf(contentOf(db, file.id));
  const { sha256 } = await digestOf(contentOf(db, file.id), file.name);
  return { step, name: file.name, transmittal: await transmittalOf(context, outline, sha256) };
}

/** Throws, so that the file stays, unless the controlling site lets it go. */
export async function announce(context: Context, file: StoredFile, signal?: AbortSignal): Promise<void> {
  const report = await reportOn(context, file, 'in-route');
  if (!report) return;
  const link = await getLink(context.db, 'control');
  if (!link) throw new Refusal('Its partner is under a controlling site, and this site is not enrolled with one.');
  await (await askerOf(context, link, signal))('site.transfer', report, z.unknown());
}

export async function reportDelivery(context: Context, file: StoredFile): Promise<void> {
  const report = await reportOn(context, file, 'delivered');
  if (report) await queue(context, 'site.transfer', report);
}

export async function reportReceipt(
  context: Context,
  name: string,
  outline: Outline,
  sha256: string,
  step: 'pulled' | 'validated',
): Promise<void> {
  await queue(context, 'site.transfer', {
    step,
    name: name.replace(/.*[/\\]/, '').slice(-255),
    transmittal: await transmittalOf(context, outline, sha256),
  });
}

/** False at a site that has no controlling site to pass it on. */
export function dispose(
  context: Context,
  { source: { received }, cents }: Item,
  kind: Disposition,
  reason: string,
): Promise<boolean> {
  return queue(context, 'site.dispose', {
    key: received?.transfer,
    sequence: plainNumber(received?.sequence ?? ''),
    kind,
    reason,
    cents,
  });
}

/** One that is refused, such as for a file from outside the exchange, is recorded and dropped. */
export async function sendReports(context: Context, ask: Ask): Promise<void> {
  for (const { id, route, input } of await context.db.selectFrom('reports').selectAll().orderBy('id').execute()) {
    try {
      await ask(route, fromJson(input) as object, z.unknown());
    } catch (error) {
      if (!(error instanceof SiteFault) || (error.status !== 400 && error.status !== 404)) throw error;
      await change(context, 'transfer.refused', async ({ note }) => note({ detail: error.message }));
    }
    await context.db.deleteFrom('reports').where('id', '=', id).execute();
  }
}
