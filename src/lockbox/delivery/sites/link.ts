// This site's own enrolment: with a central site as its branch, or with a controlling site as an exchange partner.

import { z } from 'zod';
import { InputError, messageOf } from '../../../domain/errors.ts';
import { keysOf } from '../../../domain/keys.ts';
import { SITE_KINDS } from '../../../domain/workflow/exchange.ts';
import type { Database } from '../../../store/schema.ts';
import { callSite } from '../../../transport/site-client.ts';
import {
  ADMINISTRATORS,
  type Context,
  change,
  checked,
  getStored,
  nothing,
  operation,
  putStored,
  Refusal,
  SUPERVISORS,
  seal,
  unseal,
} from '../../core/index.ts';
import { getOrganisation } from '../../settings/organisation/index.ts';

export type LinkName = 'centre' | 'control';

const linkSchema = z.object({
  url: z.string(),
  certificate: z.string(),
  /** Encrypted. */
  token: z.string(),
  /** What the other site is called, and what it calls us. */
  centre: z.string(),
  name: z.string(),
  /** How far its news has been heard. */
  cursor: z.number().default(0),
  /** The hash of the set-up that it last gave, and the templates in that. */
  setUp: z.string().default(''),
  templates: z.array(z.string()).default([]),
  /** A central site's, which changes when that is restored from a backup. */
  epoch: z.string().default(''),
  reachedAt: z.string().nullable().default(null),
  problem: z.string().nullable().default(null),
});
export type Link = z.output<typeof linkSchema>;

export const getLink = async (db: Database, name: LinkName): Promise<Link | null> =>
  linkSchema.nullable().parse((await getStored(db, name)) ?? null);

/** Within a transaction, or in one of its own, so that it cannot undo a new enrolment. */
export async function putLink(db: Database, name: LinkName, values: Partial<Link>): Promise<void> {
  const put = async (inner: Database) =>
    putStored(inner, name, linkSchema.parse({ ...(await getLink(inner, name)), ...values }));
  await (db.isTransaction ? put(db) : db.transaction().execute(put));
}

export type Ask = <Schema extends z.ZodType>(
  route: string,
  input: object,
  answer: Schema,
  bytes?: Uint8Array,
) => Promise<z.output<Schema>>;

export async function askerOf(context: Context, link: Link, signal?: AbortSignal): Promise<Ask> {
  const site = { ...link, token: await unseal(context, link.token) };
  return async (route, input, answer, bytes) => checked(answer, await callSite(site, route, input, { bytes, signal }));
}

/** Does a round of work with the other site, and keeps how it went. Being offline is no error: the work waits. */
export async function visit(
  context: Context,
  name: LinkName,
  signal: AbortSignal | undefined,
  work: (ask: Ask, link: Link) => Promise<void>,
): Promise<void> {
  const link = await getLink(context.db, name);
  if (!link) return;
  try {
    await work(await askerOf(context, link, signal), link);
    await putLink(context.db, name, { reachedAt: context.clock().toISOString(), problem: null });
  } catch (error) {
    if (signal?.aborted) return;
    if (!(error instanceof InputError)) throw error;
    await putLink(context.db, name, { problem: messageOf(error) });
  }
}

const enrolled = z.object({
  token: z.string().max(200),
  kind: z.enum(keysOf(SITE_KINDS)),
  name: z.string().max(200),
  centre: z.string().max(200),
});

export const joinSite = operation(
  ADMINISTRATORS,
  z.object({
    url: z.string().trim().max(500).meta({ title: 'Address' }),
    code: z.string().max(100),
    certificate: z.string().max(20_000).default(''),
  }),
  async (context, { code, ...address }) => {
    const { sample } = await getOrganisation(context.db);
    const { token, kind, ...names } = checked(enrolled, await callSite(address, 'site.enrol', { code, sample }));
    const name = kind === 'branch' ? 'centre' : 'control';
    await change(context, 'site.join', async (inner) => {
      const before = await getLink(inner.db, name);
      // Its accounts and its unsent work belong to the site that it joined first.
      if (
        name === 'centre' &&
        before &&
        (before.name !== names.name || before.centre !== names.centre) &&
        before.url !== address.url
      )
        throw new Refusal(`This site is a branch of ${before.centre}. Use a new data folder to join another.`);
      await putLink(inner.db, name, {
        ...address,
        ...names,
        token: await seal(inner, token),
        cursor: 0,
        setUp: '',
        problem: null,
      });
      inner.note({ detail: `Enrolled with ${names.centre} at ${address.url}, as ${names.name}.` });
      inner.scheduler.wake();
    });
    return { kind, ...names };
  },
);

export const listLinks = operation([...SUPERVISORS, ...ADMINISTRATORS], nothing, async ({ db }) => {
  const links = [];
  for (const kind of ['centre', 'control'] as const) {
    const link = await getLink(db, kind);
    if (link)
      links.push({
        kind,
        url: link.url,
        centre: link.centre,
        name: link.name,
        reachedAt: link.reachedAt,
        problem: link.problem,
      });
  }
  return links;
});
