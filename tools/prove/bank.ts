// What a paying bank sends back, made from the files that it was sent.
import type { IsoDate } from '../../src/domain/calendar.ts';
import { sumCents } from '../../src/domain/money/money.ts';
import type { EntryRead } from '../../src/formats/nacha/index.ts';
import * as x9 from '../../src/formats/x9/index.ts';

const PARTIES = {
  destinationRouting: '990000026',
  destinationName: 'Sample Water Co',
  originRouting: '990000013',
  originName: 'Sample Bank',
};
let fileNumber = 0;

export async function all<T>(items: AsyncIterable<T>): Promise<T[]> {
  const list: T[] = [];
  for await (const item of items) list.push(item);
  return list;
}

export const checksIn = async (file: x9.Source): Promise<x9.Item[]> =>
  (await all(x9.readItems(file))).filter(({ kind }) => kind === 'check');

/** The check as it came, with a reason. The bank gives it a sequence number of its own. */
export function unpaid(item: x9.Item, returnReason: string, changes: Partial<x9.Return> = {}): x9.Return {
  const { auxOnUs, epc, routing, onUs, endorsements, businessDate: forwardDate } = item;
  const images = { front: item.front ?? new Uint8Array(), back: item.back ?? new Uint8Array() };
  return {
    auxOnUs,
    epc,
    routing,
    onUs,
    endorsements,
    forwardDate,
    ...images,
    cents: item.cents ?? 0,
    sequence: 880_000_000 + item.ordinal,
    returnReason,
    ...changes,
  };
}

export function returnLetter(
  items: x9.Return[],
  businessDate: IsoDate,
  preset: x9.PresetName = 'x9.37',
  changes: Partial<x9.BankProfileInput> = {},
): Promise<Buffer> {
  const stamp = { createdAt: new Date(`${businessDate}T16:00Z`), businessDate, fileNumber: ++fileNumber };
  return x9.toBytes(
    x9.writeReturns(x9.presetProfile(preset, PARTIES, changes), { ...stamp, sender: 'paying-bank', items }),
  );
}

const zeros = (value: number | string, width: number): string => String(value).padStart(width, '0');

/** Spelt out by position. A code that starts with C is a notification of change, and `data` is its correction. */
export function achAnswers(answers: { entry: EntryRead; code: string; data?: string }[], date: IsoDate): Buffer {
  const [day, ours] = [date.slice(2).replaceAll('-', ''), '990000013'];
  const centsOf = ({ entry, code }: (typeof answers)[number]) => (code.startsWith('C') ? 0 : (entry.cents ?? 0));
  const batches = answers.flatMap((answer, at) => {
    const { entry, code, data = '' } = answer;
    const [isChange, bank, number] = [code.startsWith('C'), entry.routing.slice(0, 8), zeros(at + 1, 7)];
    const trace = bank + zeros(++fileNumber, 7);
    return [
      `5225${'SAMPLE WATER CO'.padEnd(36)}1000000001${isChange ? 'COR' : entry.batch?.entryClass}${'PAYMENT'.padEnd(16)}${day}   1${bank}${number}`,
      `626${ours}${entry.account.padEnd(17)}${zeros(centsOf(answer), 10)}${entry.serial.padEnd(15)}${(entry.name || 'A SAMPLE').padEnd(24)}1${trace}`,
      `7${isChange ? 98 : 99}${code}${entry.trace}      ${bank}${data.padEnd(44)}${trace}`,
      `8225000002${zeros(ours.slice(0, 8), 10)}${zeros(centsOf(answer), 12)}${zeros(0, 12)}${'1000000001'.padEnd(35)}${bank}${number}`,
    ];
  });
  const [count, blocks] = [answers.length, Math.ceil((batches.length + 2) / 10)];
  const hash = zeros(count * Number(ours.slice(0, 8)), 10).slice(-10);
  const records = [
    `101 ${ours} 990000039${day}1600A094101${'SAMPLE BANK'.padEnd(23)}${'SAMPLE OPERATOR'.padEnd(31)}`,
    ...batches,
    `9${zeros(count, 6)}${zeros(blocks, 6)}${zeros(2 * count, 8)}${hash}${zeros(sumCents(answers.map(centsOf)), 12)}${zeros(0, 12)}`.padEnd(
      94,
    ),
  ];
  return Buffer.from(`${[...records, ...Array(10 * blocks - records.length).fill('9'.repeat(94))].join('\n')}\n`);
}
