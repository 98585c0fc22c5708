// Generates a year's deposits and their returns, as other banks' systems mangle them, and counts how they match.

import { addBankingDays } from '../../src/domain/calendar.ts';
import { parseMicr } from '../../src/domain/micr/micr.ts';
import { routingCheckDigit } from '../../src/domain/micr/routing.ts';
import { seededRandom } from '../../src/domain/random.ts';
import type * as x9 from '../../src/formats/x9/index.ts';
import type { Context } from '../../src/lockbox/core/index.ts';
import { takeIn } from '../../src/lockbox/delivery/partners/index.ts';
import { insertAll } from '../../src/store/insert.ts';
import { toJson } from '../../src/store/json.ts';
import { addModelItem } from '../bench/bulk.ts';
import { returnLetter } from './bank.ts';

const [DAYS, CHECKS_A_PAYER, BANKS] = [240, 12, 40];

interface Payer {
  routing: string;
  account: string;
  /** Where its checks have their serial, if they have one. */
  layout: 'after' | 'before' | 'auxiliary' | 'none';
}

/** Ways in which an on-us field comes back. */
const SPELLINGS: ((account: string, serial: string) => string)[] = [
  (account, serial) => `${account}${serial}`,
  (account, serial) => `${account.padStart(14, '0')}/${serial}`,
  (account, serial) => `${account.replace(/^0+/, '')}/${serial.replace(/^0+/, '')}`,
  (account, serial) => `${serial}/${account}/`,
  (account, serial) => `${account.slice(0, 3)}-${account.slice(3)}/${serial}`,
  (account, serial) => `${account}/${serial.padStart(6, '0')}`,
];

/**
 * Twice as many checks are deposited as come back. Half of the payers pay one amount every time, and a fifth of those
 * pay $100.00. Three returns in ten have no sequence number of ours, three have a reformatted line, and one has no date.
 * One in 200 has lost its serial.
 * A further one in fifty is of a check that we never had: the next in a real payer's book, for the same amount.
 */
export async function matchGenerated(
  context: Context,
  seed: number,
  count: number,
): Promise<Record<'right' | 'wrong' | 'waiting' | 'strangersMatched', number>> {
  const { db } = context;
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  await addModelItem(context);
  const model = await db.selectFrom('items').selectAll().executeTakeFirstOrThrow();
  const { tiff } = await db.selectFrom('images').select('tiff').executeTakeFirstOrThrow();
  const dates = [addBankingDays(model.businessDate, -DAYS - 2)];
  while (dates.length < DAYS) dates.push(addBankingDays(dates[dates.length - 1], 1));
  const file = {
    profileId: 1,
    name: 'generated',
    test: 1,
    madeBy: '',
    count: 0,
    cents: 0,
    method: 'image',
    state: 'accepted',
  } as const;
  await insertAll(
    db,
    'files',
    dates.map((businessDate, at) => ({ ...file, id: at + 1, businessDate, madeAt: businessDate, dueAt: businessDate })),
  );

  const checks = Array.from({ length: Math.ceil((2 * count) / CHECKS_A_PAYER) }, () => {
    const eight = `990000${String(below(BANKS)).padStart(2, '0')}`;
    const layout = random() < 0.02 ? 'none' : (['after', 'after', 'before', 'auxiliary'] as const)[below(4)];
    const payer: Payer = {
      routing: eight + routingCheckDigit(eight),
      account: String(below(1e9)).padStart(10, '0'),
      layout,
    };
    const [usual, firstSerial, firstDay] = [
      random() < 0.5 ? (random() < 0.2 ? 10_000 : 1 + below(50_000)) : null,
      101 + below(4000),
      below(20),
    ];
    return Array.from({ length: CHECKS_A_PAYER }, (_, at) => ({
      payer,
      serial: firstSerial + 2 * at,
      cents: usual ?? 1 + below(50_000),
      day: firstDay + 20 * at,
    }));
  })
    .flat()
    .map((each, at) => ({ ...each, id: at + 2 }));
  const lineOf = ({ payer: { routing, account, layout }, serial }: (typeof checks)[number]) => {
    const number = String(serial).padStart(4, '0');
    return {
      after: `#${routing}# ${account}/ ${number}`,
      before: `#${routing}# ${number}/ ${account}/`,
      auxiliary: `/00${number}/ #${routing}# ${account}/`,
      none: `#${routing}# ${account}/`,
    }[layout];
  };
  await db.transaction().execute(async (inner) => {
    const clearing = toJson({ method: 'image' as const, profileId: 1, reasons: [] });
    await insertAll(
      inner,
      'items',
      checks.map((each) => {
        const { routing, account, serial } = parseMicr(lineOf(each));
        return {
          ...model,
          id: each.id,
          status: 'sent',
          reading: null,
          businessDate: dates[each.day],
          cents: each.cents,
          routing,
          account,
          serial: serial?.replace(/^0+/, ''),
          clearing,
        };
      }),
    );
    await insertAll(
      inner,
      'presentments',
      checks.map(({ id, day }) => ({ itemId: id, fileId: day + 1, live: 1 })),
    );
  });

  const chosen = checks
    .map((each) => ({ each, order: random() }))
    .sort((one, other) => one.order - other.order)
    .map(({ each }) => each);
  const strangers = chosen
    .filter(({ payer }) => payer.layout !== 'none')
    .slice(-count / 50)
    .map((each) => ({ ...each, serial: each.serial + 1, id: 0 }));
  const coming = [...chosen.slice(0, count), ...strangers];
  const returns = coming.map((each, at): x9.Return => {
    const { routing, onUs, auxOnUs, account, serial } = parseMicr(lineOf(each));
    const [numbered, date, mangled] = [
      each.id > 0 && random() > 0.3,
      random() > 0.1 ? dates[each.day] : undefined,
      random(),
    ];
    // A stranger without its serial would be the very line of one of ours.
    const spelt =
      mangled < 0.005 && each.id > 0
        ? `${account}/`
        : mangled < 0.3 && SPELLINGS[below(SPELLINGS.length)](account ?? '', auxOnUs ? '' : (serial ?? ''));
    return {
      ...{
        routing: routing ?? '',
        onUs: spelt || onUs,
        auxOnUs,
        epc: null,
        cents: each.cents,
        front: tiff,
        back: tiff,
        returnReason: 'A',
        forwardDate: date,
      },
      // The returning bank's own numbers run over the same range as ours.
      sequence: at + 1,
      endorsements:
        numbered || date
          ? [
              {
                kind: 'bofd',
                routing: '990000013',
                date: date ?? dates[each.day],
                sequence: numbered ? String(each.id) : '',
                truncated: true,
              },
            ]
          : [],
      collecting: true,
    };
  });
  await takeIn(context, { name: 'generated', source: await returnLetter(returns, model.businessDate) });
  const matched = (await db.selectFrom('returns').select('itemId').orderBy('id').execute()).map(({ itemId }) => itemId);
  const ours = matched.slice(0, count);
  const right = ours.filter((itemId, at) => itemId === coming[at].id).length;
  const waiting = ours.filter((itemId) => itemId === null).length;
  return {
    right,
    waiting,
    wrong: count - right - waiting,
    strangersMatched: matched.slice(count).filter(Boolean).length,
  };
}
