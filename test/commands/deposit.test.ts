import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decimal, sumCents } from '../../src/domain/money/money.ts';
import * as nacha from '../../src/formats/nacha/index.ts';
import { readItems, validate } from '../../src/formats/x9/index.ts';
import { remitdesk } from '../support/cli.ts';
import { corpus, corpusPath } from '../support/corpus.ts';
import { drawSamples, withoutWords, writeSamples } from '../support/samples.ts';
import { scratchFolder } from '../support/scratch.ts';

function site() {
  const root = scratchFolder();
  const [scans, data, out] = ['scans', 'data', 'out'].map((name) => join(root, name));
  mkdirSync(scans);
  const deposit = (...more) =>
    remitdesk(
      'deposit',
      scans,
      '--data',
      data,
      '--out',
      out,
      '--demo',
      '--json',
      ...(more.includes('--profile') ? [] : ['--profile', 'x9.100-180']),
      ...more,
    );
  return { root, scans, data, out, deposit };
}
const checksIn = async (path) => (await Array.fromAsync(readItems(path))).filter(({ kind }) => kind === 'check');
const personal = async (count) =>
  (await drawSamples(2 * count + 2)).filter(({ micr }) => micr.startsWith('#')).slice(0, count);

test('samples go through with no keying, their images satisfy libtiff, and a second run sends nothing', async () => {
  const { root, scans, out, data, deposit } = site();
  expect((await remitdesk('samples', '--count', '3', '--seed', '7', '--out', scans)).code).toBe(0);
  const truth = JSON.parse(readFileSync(join(scans, 'truth.json'))).filter(({ kind }) => kind === 'check');
  const { code, json } = await deposit();
  expect(json).toMatchObject({ sent: { count: 3, cents: sumCents(truth.map(({ cents }) => cents)) }, held: [] });
  expect(code).toBe(0);
  const items = await checksIn(json.files[0]);
  expect(items.map(({ auxOnUs, routing, onUs }) => `${auxOnUs ? `/${auxOnUs}/` : ''}#${routing}#${onUs}`)).toEqual(
    truth.map(({ micr }) => micr),
  );

  for (const image of [items[0].front, items[0].back]) {
    writeFileSync(join(root, 'view.tif'), image);
    const dump = execFileSync('tiffdump', [join(root, 'view.tif')], { encoding: 'utf8' });
    expect(dump).toContain('little-endian');
    expect(dump).toMatch(/StripOffsets \(273\) LONG \(4\) 1</);
    const info = execFileSync('tiffinfo', ['-D', join(root, 'view.tif')], {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    for (const line of ['CCITT Group 4', 'min-is-white', 'Resolution: 200, 200 pixels/inch', 'Bits/Sample: 1'])
      expect(info).toContain(line);
  }
  expect(await deposit()).toMatchObject({ code: 0, json: { files: [], sent: { count: 0, cents: 0 }, held: [] } });
  expect(readdirSync(out)).toHaveLength(1);
  expect(await remitdesk('audit', 'verify', '--data', data, '--json')).toMatchObject({
    code: 0,
    json: { valid: true },
  });
});

test('each bad file is held with its reason, the rest goes on, and a second run finishes what was put right', async () => {
  const { root, scans, deposit } = site();
  const [good, noBack, noWords] = await personal(3);
  writeSamples(scans, [good, { front: noBack.front }, { ...noWords, front: await withoutWords(noWords.front) }]);
  writeFileSync(join(scans, 'd-empty.tif'), '');
  writeFileSync(join(scans, 'e-cut.png'), good.front.subarray(0, 20_000));
  writeFileSync(join(scans, 'f-letter.jpg'), 'Dear Sir');
  writeFileSync(join(scans, 'g-huge.tif'), '');
  truncateSync(join(scans, 'g-huge.tif'), 300 * 2 ** 20);
  for (const side of ['front', 'back']) copyFileSync(join(scans, `a-${side}.png`), join(scans, `h-copy-${side}.png`));

  const first = await deposit();
  expect(first).toMatchObject({ code: 3, json: { sent: { count: 1, cents: good.cents } } });
  expect(Object.fromEntries(first.json.held.map(({ file, reasons }) => [file, reasons[0]]))).toEqual({
    'b-front.png': expect.stringContaining('back of the check is missing'),
    'c-front.png': expect.stringContaining('words'),
    'd-empty.tif': expect.stringContaining('d-empty.tif is empty'),
    'e-cut.png': expect.stringContaining('damaged or incomplete PNG'),
    'f-letter.jpg': expect.stringContaining('not a TIFF, PNG, JPEG or PDF'),
    'g-huge.tif': expect.stringContaining('larger than 200 MB'),
    'h-copy-front.png': expect.stringContaining('same MICR line and amount'),
  });

  writeFileSync(join(scans, 'b-back.png'), noBack.back);
  const keyed = join(root, 'keyed.csv');
  writeFileSync(
    keyed,
    Buffer.from(
      `\ufeffCorrections\r\n\r\nFile;Amount\r\nC-FRONT.PNG;${decimal(noWords.cents).replace('.', ',')}\r\n`,
      'utf16le',
    ),
  );
  const second = await deposit('--keyed', keyed);
  expect(second.json.sent).toEqual({ count: 2, cents: noBack.cents + noWords.cents });
  expect(second.json.held).toHaveLength(5);
});

test('sides pair by page, or alternately, and a swapped pair is put right', async () => {
  const { root, scans, deposit } = site();
  const samples = await personal(3);
  const pages = [samples[0].front, samples[0].back, samples[1].back, samples[1].front];
  const { default: sharp } = await import('sharp');
  for (const [at, png] of pages.entries())
    await sharp(png)
      .toColourspace('b-w')
      .threshold(150)
      .tiff({ compression: 'ccittfax4', bitdepth: 1, xres: 200 / 25.4, yres: 200 / 25.4 })
      .toFile(join(root, `${at}.tif`));
  execFileSync('tiffcp', [...pages.map((_, at) => join(root, `${at}.tif`)), join(scans, 'stack.tif')]);
  expect((await deposit('--profile', 'fed')).json).toMatchObject({
    sent: { count: 2, cents: samples[0].cents + samples[1].cents },
    held: [],
  });

  const other = site();
  writeFileSync(join(other.scans, 'scan9.png'), samples[2].front);
  writeFileSync(join(other.scans, 'scan10.png'), samples[2].back);
  const { json } = await other.deposit('--duplex', '--ach');
  expect(await nacha.validate(json.files[0])).toMatchObject({ sec: ['ARC'], debitCents: samples[2].cents, errors: 0 });
});

test('two runs at once on one data folder send each check once', async () => {
  const { scans, out, deposit } = site();
  writeSamples(scans, await personal(2));
  const runs = await Promise.all([deposit(), deposit()]);
  expect(runs.map(({ stderr }) => stderr).join()).not.toContain('remitdesk:');
  const sent = await Promise.all(readdirSync(out).map((name) => checksIn(join(out, name))));
  expect(sent.flat()).toHaveLength(2);
});

test('wrong usage and unusable input stop the run before anything is sent', async () => {
  const { root, scans, deposit } = site();
  writeSamples(scans, await personal(1));
  writeFileSync(join(root, 'keyed.csv'), 'file,amount\na-front.png,1.234\n');
  expect(await deposit('--keyed', join(root, 'keyed.csv'))).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/keyed\.csv, line 2: .*thousands/),
  });
  expect(await deposit('--profile', 'nowhere')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('"southstate"'),
  });
  expect((await remitdesk('deposit', scans)).code).toBe(2);
  expect(readdirSync(root)).not.toContain('out');
});

test.skipIf(!corpus)(
  'twenty real scans, with their amounts keyed, give their own file’s MICR fields and total',
  async () => {
    const { root, scans, deposit } = site();
    const originals = await checksIn(corpusPath('x9', 'mavro-credit-61.x9'));
    const rows = originals.map(({ front, back, cents }, at) => {
      writeFileSync(join(scans, `${at}-front.tif`), front);
      writeFileSync(join(scans, `${at}-back.tif`), back);
      return `${at}-front.tif,${decimal(cents)}`;
    });
    writeFileSync(join(root, 'keyed.csv'), ['file,amount', ...rows].join('\n'));
    const { json } = await deposit('--keyed', join(root, 'keyed.csv'));
    expect(json).toMatchObject({ held: [], sent: { count: 20, cents: 111_187 } });
    expect(await validate(json.files[0])).toMatchObject({ level: '20', errors: 0 });
    const fields = ({ auxOnUs, routing, onUs, cents }) => [auxOnUs, routing, onUs.replaceAll(' ', ''), cents];
    expect((await checksIn(json.files[0])).map(fields)).toEqual(originals.map(fields));
  },
);
