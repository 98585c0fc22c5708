// A central site, a branch, and what is true outside them: who wrote each check, what the bank holds, and what the
// biller's receivables have been told. A restore winds a site back, and never this.

import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { IsoDate } from '../../../src/domain/calendar.ts';
import type { Cents } from '../../../src/domain/money/money.ts';
import { seededRandom } from '../../../src/domain/random.ts';
import { asSystem, type Context, type Desk, Refusal, type Services } from '../../../src/lockbox/core/index.ts';
import { visitCentre } from '../../../src/lockbox/delivery/branches/index.ts';
import { joinSite, saveSite } from '../../../src/lockbox/delivery/sites/index.ts';
import { getAccount, getCustomer, saveCustomer } from '../../../src/lockbox/settings/accounts/index.ts';
import { getProfile } from '../../../src/lockbox/settings/profiles/index.ts';
import { closeDesk, openDesk } from '../../../src/lockbox/top/desk/index.ts';
import { ensureSampleSetUp, SAMPLE_ROLES } from '../../../src/lockbox/top/first-run/index.ts';
import type { Totals } from '../../../src/lockbox/work/approval/totals.ts';
import { saveAccount, saveConnection, saveProfile } from '../../../src/lockbox/work/set-up/index.ts';
import { serveDesks } from '../../../src/main/http/server.ts';
import { sampleSheets } from '../../../src/main/sample-sheets.ts';
import { describedPool } from '../../bench/described.ts';

export interface TruePayment {
  serial: number;
  cents: Cents;
  /** The customer account that it is meant for. Null for a check that comes with no coupon. */
  owner: number | null;
  payer: number;
  /** What a second copy of it was misread as. No one could tell, if the first were voided. */
  misreadCents?: Cents;
  /** Its site has been restored to before it was deposited, so no site could know a second scan of it. */
  forgotten: boolean;
}

/** A check that the bank has taken and not given back. */
export interface BankedCheck {
  file: string;
  serial: number;
  cents: Cents;
  sequence: number;
  /** The account that a cash letter credits. */
  credited: string | null;
  /** The bank has refused it, and a supervisor is yet to record that. */
  refused: boolean;
  returnIt(reason: 'funds' | 'closed', date: IsoDate): Promise<Buffer> | Buffer;
}

export interface PlayedSite {
  name: 'centre' | 'branch';
  desk: Desk;
  /** A backup, and what the bank had taken when it was made. */
  backup: { path: string; taken: Set<number> } | null;
  /** A supervisor's screen, which may since have gone stale. */
  looking: { id: number; seen: Totals & { fingerprint?: string }; covered: Covered } | null;
  /** What each approval covered, by batch. */
  approvals: Map<number, Covered>;
}

/** For each item, its amount, line and customer account, and the account that it would be credited to. */
export type Covered = Map<number, { serial: number; values: string; credited: string }>;

export interface World {
  seed: number;
  random: () => number;
  time: { now: Date };
  folder: string;
  services: Services;
  centre: PlayedSite;
  branch: PlayedSite;
  payments: Map<number, TruePayment>;
  banked: BankedCheck[];
  /** Every check that the bank has ever taken, and the name of every file. */
  taken: Set<number>;
  filesTaken: Set<string>;
  /** The account that each check's approver saw it going to. */
  approvedFor: Map<number, string>;
  /** The checks that a supervisor has let past the limit on one check. */
  letPastLimit: Set<number>;
  /** What has been posted for each check, by customer account. */
  receivables: Map<number, Map<string, Cents>>;
  /** Files that have come in, to be sent a second time. */
  heard: Buffer[];
}

/** A step says whether it found anything to do. */
export type Step = (world: World) => Promise<boolean>;

export const chance = ({ random }: World, odds: number): boolean => random() < odds;
export const upTo = ({ random }: World, most: number): number => 1 + Math.floor(random() * most);
export const oneOf = <T>({ random }: World, list: readonly T[]): T | undefined =>
  list[Math.floor(random() * list.length)];
export const eitherSite = (world: World): PlayedSite => (chance(world, 0.3) ? world.branch : world.centre);

export const personAt = ({ desk }: PlayedSite, role: (typeof SAMPLE_ROLES)[number]): Context => ({
  ...desk,
  user: { id: SAMPLE_ROLES.indexOf(role) + 1, name: `sample-${role}`, roles: [role], accountIds: null },
});
export const programAt = ({ desk }: PlayedSite): Context => asSystem(desk, 'simulation');

export const isRefused = (work: Promise<unknown>): Promise<boolean> =>
  work.then(
    () => false,
    (error: unknown) => error instanceof Refusal || Promise.reject(error),
  );

export const paymentOf = ({ payments }: World, { serial }: { serial: string | number | null }): TruePayment =>
  payments.get(Number(serial)) ?? assert.fail(`No one wrote check ${serial}.`);

export const isAmountOf = ({ cents, misreadCents }: TruePayment, given: Cents): boolean =>
  given === cents || given === misreadCents;

export const isBanked = ({ banked }: World, serial: number): boolean =>
  banked.some((held) => held.serial === serial && !held.refused);

export const bankFolder = ({ folder }: Pick<World, 'folder'>, name: 'in' | 'out'): string =>
  join(folder, `bank-${name}`);

async function setUpCentre(world: World): Promise<void> {
  const program = programAt(world.centre);
  const account = await getAccount(program.db, 1);
  await saveAccount(program, { ...account, settings: { ...account.settings, convertArc: true } });
  const profile = await getProfile(program.db, 1);
  await saveProfile(program, {
    ...profile,
    settings: { ...profile.settings, creditImages: false },
    schedule: { ...profile.schedule, replyName: '{name}.*.ack' },
  });
  const settings = { folder: bankFolder(world, 'in'), inbox: bankFolder(world, 'out'), settleMs: 0 };
  mkdirSync(settings.folder);
  mkdirSync(settings.inbox);
  await saveConnection(program, { id: 1, connection: { transport: 'folder', settings } });
  const columns = (['serial', 'customerAccount', 'cents'] as const).map((value) => ({ value }));
  await saveCustomer(program, { ...(await getCustomer(program.db, 1)), posting: { format: 'csv', columns } });
}

export async function inWorld<Result>(
  folder: string,
  seed: number,
  play: (world: World) => Promise<Result>,
): Promise<Result> {
  const time = { now: new Date('2026-03-03T15:00:00Z') };
  const key = randomBytes(32);
  const services: Services = {
    pool: describedPool,
    clock: () => time.now,
    siteKey: () => key,
    samples: sampleSheets,
    onError: (error) => assert.ifError(error),
  };
  const openSite = async (name: PlayedSite['name']): Promise<PlayedSite> => {
    const desk = await openDesk(join(folder, name), services);
    await ensureSampleSetUp(desk);
    return { name, desk, backup: null, looking: null, approvals: new Map() };
  };
  const world: World = {
    seed,
    random: seededRandom(seed),
    time,
    folder,
    services,
    centre: await openSite('centre'),
    branch: await openSite('branch'),
    payments: new Map(),
    banked: [],
    taken: new Set(),
    filesTaken: new Set(),
    approvedFor: new Map(),
    letPastLimit: new Set(),
    receivables: new Map(),
    heard: [],
  };
  const desks = { main: world.centre.desk, sample: async () => world.centre.desk, close: async () => {} };
  const server = await serveDesks(desks, { host: '127.0.0.1', port: 0 });
  try {
    await setUpCentre(world);
    const { code } = await saveSite(programAt(world.centre), { name: 'North', accountIds: [1] });
    await joinSite(programAt(world.branch), { url: server.url, code: code ?? '' });
    await visitCentre(programAt(world.branch));
    return await play(world);
  } finally {
    await server.close();
    for (const { desk } of [world.centre, world.branch]) await closeDesk(desk);
  }
}
