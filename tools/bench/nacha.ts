// Times deciding and writing ACH entries, and reading them back. Each size runs in its own process, for its peak memory.
import { execFileSync } from 'node:child_process';
import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { bankSchema } from '../../src/domain/conversion/bank.ts';
import { decideConversion } from '../../src/domain/conversion/conversion.ts';
import { routingCheckDigit } from '../../src/domain/micr/routing.ts';
import { type Debit, originatorSchema, validate, writeDebits } from '../../src/formats/nacha/index.ts';

/** The larger one shows whether memory grows with the file. */
const SIZES = [100_000, 1_000_000];
const BANKS = 20_000;
const THIS_FILE = fileURLToPath(import.meta.url);

function routingOf(index: number): string {
  const firstEight = String(11_000_000 + (index % BANKS));
  return firstEight + routingCheckDigit(firstEight);
}

function* debits(count: number): Generator<Debit> {
  const banks = Array.from({ length: BANKS }, (_, index) => bankSchema.parse({ routing: routingOf(index) }));
  const directory = new Map(banks.map((bank) => [bank.routing, bank]));
  const rules = {
    entryClass: 'ARC',
    bankOf: (routing: string) => directory.get(routing),
    listedBanksOnly: true,
  } as const;
  for (let index = 0; index < count; index++) {
    const cents = 100 + (index % 50_000);
    const micr = `#${routingOf(index)}# ${40_000_000 + index}/ ${1001 + (index % 8000)}`;
    const decision = decideConversion({ micr, keyed: false, cents, widthInches: 6 }, rules);
    if (!decision.convert) throw new Error(decision.reasons[0].message);
    yield { routing: decision.routing, account: decision.account, serial: decision.serial, cents };
  }
}

async function measure(path: string, count: number): Promise<void> {
  const originator = originatorSchema.parse({ destinationRouting: routingOf(0), companyName: 'Bench', companyId: '1' });
  const batches = [{ entryClass: 'ARC', debits: debits(count) } as const];
  const file = { createdAt: new Date(), timeZone: 'UTC', numberInDay: 1, firstSequence: 1, batches };
  const timed = async (label: string, work: () => Promise<void>) => {
    const started = performance.now();
    await work();
    const seconds = (performance.now() - started) / 1000;
    const [millionsAnHour, peakMb] = [(count / seconds) * 0.0036, (process.resourceUsage().maxRSS * 1024) / 1e6];
    console.log(
      `  ${label}${seconds.toFixed(2)} s, ${millionsAnHour.toFixed(0)} million an hour, peak ${peakMb.toFixed(0)} MB`,
    );
  };
  console.log(`NACHA, ${count} entries, ${BANKS} banks in the directory`);
  await timed('decide and write  ', () => pipeline(writeDebits(file, originator), createWriteStream(path)));
  await timed('validate          ', async () => {
    const { entries, findings } = await validate(path);
    if (entries !== count || findings.length > 0) throw new Error('The file did not read back as it was written.');
  });
}

export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'remitdesk-bench-'));
  console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`);
  try {
    for (const count of SIZES) {
      execFileSync(process.execPath, [THIS_FILE, join(folder, 'bench.ach'), String(count)], { stdio: 'inherit' });
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

if (process.argv[1] === THIS_FILE) await (process.argv[2] ? measure(process.argv[2], Number(process.argv[3])) : run());
