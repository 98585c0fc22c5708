import { access, constants, stat } from 'node:fs/promises';
import { dirname, join, resolve, sep } from 'node:path';
import { addBankingDays } from '../../domain/calendar.ts';
import { InputError, messageOf } from '../../domain/errors.ts';
import { type EntryClass, exampleAch, exampleSwift } from '../../formats/gateway/index.ts';
import { LIMITS } from '../../formats/swift/index.ts';
import { type Conversion, convertGatewayFile, downloadConversion } from '../../lockbox/after/gateway/index.ts';
import type { Download } from '../../lockbox/core/index.ts';
import { atDesk } from './at-desk.ts';
import { explained, readWithin, writeWhole } from './files.ts';
import { conversionLines } from './gateway-report.ts';
import { EXIT, report } from './output.ts';

interface Options {
  data: string;
  out: string;
  class?: EntryClass;
  original?: boolean;
  demo?: boolean;
  json?: boolean;
}

const statOf = (path: string) => stat(path).catch(() => null);

async function save({ fileName, content }: Omit<Download, 'type'>, out: string): Promise<string> {
  const isFolder = out.endsWith('/') || out.endsWith(sep) || (await statOf(out))?.isDirectory();
  const path = isFolder ? join(out, fileName) : out;
  await writeWhole(path, content instanceof Uint8Array ? [content] : content);
  return path;
}

/** A conversion cannot be made twice, so a place that will not take its file is refused beforehand. */
async function requireRoom(out: string): Promise<void> {
  let nearest = resolve(out);
  while (!(await statOf(nearest)) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  if (!(await statOf(nearest))?.isDirectory()) {
    // What is there may be payments that have yet to be sent.
    throw new InputError(`${out}: It cannot be written: a file is in the way. Move it, or give another --out.`);
  }
  await access(nearest, constants.W_OK).catch((error) => {
    throw explained(error, out, 'written');
  });
}

export async function convert(direction: Conversion['direction'], path: string, options: Options): Promise<void> {
  const file = { name: path, bytes: await readWithin(path, LIMITS.fileBytes) };
  await requireRoom(options.out);
  const result = await atDesk(options, async (context) => {
    const conversion = await convertGatewayFile(context, { file, direction, entryClass: options.class });
    const { id, outputName } = conversion;
    if (outputName === null) return { file: null, ...conversion };
    const written = await save(await downloadConversion(context, { id }), options.out).catch((error) => {
      throw new InputError(`${messageOf(error)} The conversion is kept: "gateway download ${id}" writes its file.`);
    });
    return { file: written, ...conversion };
  });
  report(options, result, ({ file: written, items }) =>
    [
      ...conversionLines(
        result,
        items.filter(({ reason }) => reason),
      ),
      written ? `Wrote ${written}.` : 'No file was written.',
    ].join('\n'),
  );
  if (result.needsPerson > 0) process.exitCode = EXIT.needsPerson;
}

export async function download(id: number, options: Options): Promise<void> {
  const stored = await atDesk(options, (context) => downloadConversion(context, { id, original: options.original }));
  report(options, { file: await save(stored, options.out) }, ({ file }) => `Wrote ${file}.`);
}

export async function writeTemplate(direction: Conversion['direction'], options: Options): Promise<void> {
  const date = addBankingDays(new Date().toISOString().slice(0, 10), 1);
  const sample =
    direction === 'to-swift'
      ? { fileName: 'sample-payment.ach', content: exampleAch(date) }
      : { fileName: 'sample-payment.fin', content: exampleSwift(date) };
  report(options, { file: await save(sample, options.out) }, ({ file }) => `Wrote a sample payment to ${file}.`);
}
