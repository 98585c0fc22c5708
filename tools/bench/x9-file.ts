// Writes the benchmark's cash letter. Usage: node tools/bench/x9-file.ts FILE CHECKS
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import sharp from 'sharp';
import { routingCheckDigit } from '../../src/domain/micr/routing.ts';
import { type Check, presetProfile, writeDeposits } from '../../src/formats/x9/index.ts';

const [WIDTH, HEIGHT, DOTS_PER_MM] = [1200, 550, 200 / 25.4];
const CHECKS_PER_DEPOSIT = 250;
const PAYOR_BANKS = 5000;

/** A check-sized Group 4 image. Its compressed size grows with the number of marks. */
function image(marks: number): Promise<Buffer> {
  const pixels = Buffer.alloc(WIDTH * HEIGHT, 255);
  for (let mark = 0; mark < marks; mark++) {
    const at = (mark * mark * 7919 + mark * 104_729) % (pixels.length - 9);
    pixels.fill(0, at, at + 1 + (mark % 9));
  }
  return sharp(pixels, { raw: { width: WIDTH, height: HEIGHT, channels: 1 } })
    .toColourspace('b-w')
    .tiff({
      compression: 'ccittfax4',
      bitdepth: 1,
      miniswhite: true,
      tileHeight: HEIGHT,
      xres: DOTS_PER_MM,
      yres: DOTS_PER_MM,
    })
    .toBuffer();
}

const [file, count] = [process.argv[2], Number(process.argv[3])];
const [front, back] = [await image(4500), await image(1870)];

function check(index: number): Check {
  const bank = String(1_100_000 + (index % PAYOR_BANKS) * 1999).padStart(8, '0');
  const numbers = {
    routing: bank + routingCheckDigit(bank),
    onUs: `${100_000_000 + index * 37}/${1000 + (index % 9000)}`,
  };
  return {
    auxOnUs: null,
    epc: null,
    ...numbers,
    cents: 100 + ((index * 7919) % 250_000),
    sequence: 1e14 + index,
    front,
    back,
  };
}

function* deposits() {
  for (let first = 0; first < count; first += CHECKS_PER_DEPOSIT) {
    const items = Array.from({ length: Math.min(CHECKS_PER_DEPOSIT, count - first) }, (_, index) =>
      check(first + index),
    );
    const cents = items.reduce((sum, item) => sum + item.cents, 0);
    yield { account: '123456789', depositorName: 'Benchmark', cents, sequence: first + 1, items };
  }
}

const parties = { destinationRouting: '011000015', originRouting: '123456780', originName: 'Benchmark' };
const profile = presetProfile('fed', parties, { maxItemsPerFile: 1_000_000, maxFileMegabytes: 100_000 });
const stamp = { createdAt: new Date('2026-01-05T15:00:00Z'), businessDate: '2026-01-05', fileNumber: 1 };
await pipeline(
  writeDeposits(profile, { ...stamp, deposits: deposits() }),
  createWriteStream(file, { highWaterMark: 1 << 20 }),
);
