// What comes in: mail with a sheet missing, doubled or out of order, and a partner's files.

import type { Cents } from '../../../src/domain/money/money.ts';
import * as x9 from '../../../src/formats/x9/index.ts';
import { takeIn } from '../../../src/lockbox/delivery/partners/index.ts';
import { today } from '../../../src/lockbox/settings/organisation/index.ts';
import { openBatch } from '../../../src/lockbox/work/batches/index.ts';
import { importFiles } from '../../../src/lockbox/work/capture/index.ts';
import { check, coupon, type Described, described, describedPool } from '../../bench/described.ts';
import {
  chance,
  eitherSite,
  oneOf,
  paymentOf,
  personAt,
  programAt,
  type Step,
  type TruePayment,
  upTo,
  type World,
} from './world.ts';

const REGULAR_PAYERS = 15;
const FLAT_FEE = 10_000;

function writeCheck(world: World, payer: number, cents: Cents, owner: number | null): TruePayment {
  const payment = { serial: 101 + world.payments.size, cents, owner, payer, forgotten: false };
  world.payments.set(payment.serial, payment);
  return payment;
}

function misread(payment: TruePayment): TruePayment {
  payment.misreadCents = payment.cents + 99;
  return { ...payment, cents: payment.misreadCents };
}

const bankAccountOf = ({ payer }: TruePayment): string => String(5_550_000_000 + payer);

function sheetOf(payment: TruePayment, isLegible = true): Described {
  const { serial, cents } = payment;
  const line = `#990000013# ${bankAccountOf(payment)}/ ${String(serial).padStart(4, '0')}`;
  return check(serial, isLegible ? cents : null, { line, payer: 'A Sample' });
}

function envelopeFrom(world: World, payer: number, hasCoupon: boolean): Described[] {
  const dueCents = chance(world, 0.2) ? FLAT_FEE : 100 + upTo(world, 300_000);
  const cents = chance(world, 0.12) ? upTo(world, dueCents - 1) : dueCents;
  const payment = writeCheck(world, payer, cents, hasCoupon ? 1000 + payer : null);
  const sheet = sheetOf(payment, chance(world, 0.88));
  return payment.owner ? [coupon(payment.owner, dueCents, chance(world, 0.93)), sheet] : [sheet];
}

/** At most one thing goes wrong with a stack. */
function mishandle(world: World, sheets: Described[]): void {
  const at = upTo(world, sheets.length) - 1;
  const mishap = oneOf(world, ['drop', 'drop', 'double', 'reorder', 'rescan', 'none', 'none', 'none']);
  if (mishap === 'drop') sheets.splice(at, 1);
  if (mishap === 'double') sheets.splice(at, 0, sheets[at]);
  if (mishap === 'reorder') sheets.splice(Math.max(0, at - 1), 0, ...sheets.splice(at, 1));
  if (mishap !== 'rescan') return;
  const { backup } = world.centre;
  const known = world.banked
    .filter(({ serial, refused }) => !refused && (backup?.taken.has(serial) ?? true))
    .map((held) => paymentOf(world, held));
  const old = oneOf(
    world,
    known.filter(({ forgotten, payer }) => !forgotten && payer > 0),
  );
  if (old) sheets.push(sheetOf(chance(world, 0.5) ? misread(old) : old));
}

export const scanMail: Step = async (world) => {
  const site = eitherSite(world);
  const operator = personAt(site, 'operator');
  const workType = oneOf(world, ['singles', 'multiples', 'mixed', 'checks-only'] as const) ?? 'mixed';
  const payers = Array.from({ length: upTo(world, 4) }, () =>
    chance(world, 0.6) ? upTo(world, REGULAR_PAYERS) : REGULAR_PAYERS + upTo(world, 1_000_000),
  );
  const sheets = [...new Set(payers)].flatMap((payer) => envelopeFrom(world, payer, workType !== 'checks-only'));
  mishandle(world, sheets);
  if (sheets.length === 0) return false;
  const channel = chance(world, 0.4) ? 'mail' : 'back-office';
  const { id: batchId } = await openBatch(operator, { accountId: 1, workType, channel });
  for (const sheet of sheets) await importFiles(operator, { batchId, ...sheet });
  await site.desk.reader.finished();
  return true;
};

const PARTNER = { destinationRouting: '990000013', originRouting: '990000026', originName: 'Sample Partner' };

async function partnerLetter(world: World, payment: TruePayment, part?: 'data' | 'images'): Promise<Buffer> {
  const { serial, cents } = payment;
  const { tiff } = (
    await describedPool.run('readDocument', { front: { ...described({}).front, page: 0 }, back: null, templates: [] })
  ).front;
  const line = { auxOnUs: null, epc: null, routing: '990000039', onUs: `${bankAccountOf(payment)}/${serial}` };
  const items = [{ ...line, cents, sequence: 7000 + serial, front: tiff, back: tiff }];
  const stamp = {
    createdAt: world.time.now,
    businessDate: await today(programAt(world.centre)),
    fileNumber: upTo(world, 9000),
  };
  const profile = x9.presetProfile('x9.100-187', PARTNER, { creditRecord: 'none' });
  const deposit = { account: '1', depositorName: 'Sample', sequence: 1, items, cents };
  return x9.toBytes(x9.writeDeposits(profile, { ...stamp, part, deposits: [deposit] }));
}

/** Its check comes whole, or as data and images apart, and may then come again for another amount. */
export const hearPartner: Step = async (world) => {
  const payment = writeCheck(world, 0, upTo(world, 300_000), null);
  const parts = oneOf(world, [[undefined], ['data', 'images'], ['images', 'data'], ['data', undefined]] as const) ?? [];
  const letters: Buffer[] = [];
  for (const part of parts) letters.push(await partnerLetter(world, payment, part));
  if (chance(world, 0.4)) letters.push(await partnerLetter(world, misread(payment)));
  for (const source of letters) await takeIn(programAt(world.centre), { name: 'from-the-partner', source });
  await world.centre.desk.reader.finished();
  return true;
};
