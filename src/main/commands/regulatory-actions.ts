import { access } from 'node:fs/promises';
import { resolve } from 'node:path';
import { InputError } from '../../domain/errors.ts';
import { dollars } from '../../domain/money/money.ts';
import type { LineFinding } from '../../domain/sheets/line-findings.ts';
import * as fr2900Format from '../../formats/fr2900/index.ts';
import * as sarbFormat from '../../formats/sarb/index.ts';
import { writeBlank } from '../../formats/spreadsheet/blank.ts';
import { readWithin, writeWhole } from './files.ts';
import { counted } from './findings.ts';
import { EXIT, report } from './output.ts';

interface Outcome {
  findings: LineFinding[];
  file: { text: string } | null;
}

/** Writes the file if there is one, and prints the findings, after `summary`. */
async function finish(
  sheet: string,
  { findings, file, ...facts }: Outcome,
  summary: string[],
  options: RegulatoryOptions,
): Promise<void> {
  const { out } = options;
  if (out && resolve(out) === resolve(sheet))
    throw new InputError(`${sheet}: The file would replace its own sheet. Give --out another name.`);
  if (file && out) await writeWhole(out, [Buffer.from(file.text, 'latin1')]);
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const tally = `${counted(errors, 'error')}, ${counted(findings.length - errors, 'warning')}`;
  const verdict = out ? (file ? `Wrote ${out}` : 'Nothing was written') : errors > 0 ? 'Not valid' : 'Valid';
  report(options, { file: (file && out) ?? null, valid: errors === 0, ...facts, findings }, () =>
    [
      ...summary,
      ...findings.map(
        ({ severity, line, message }) => `${severity}: ${sheet}${line ? `, line ${line}` : ''}: ${message}`,
      ),
      `${verdict}: ${tally}.`,
    ].join('\n'),
  );
  if (errors > 0) process.exitCode = EXIT.inputFailed;
}

async function fromDeposits(
  data: string,
  name: string,
  bytes: Buffer<ArrayBufferLike>,
): Promise<fr2900Format.Fr2900Result> {
  const [{ atDesk }, { makeFr2900 }] = await Promise.all([
    import('./at-desk.ts'),
    import('../../lockbox/after/regulatory/index.ts'),
  ]);
  return atDesk({ data }, (context) => makeFr2900(context, { file: { name, bytes }, fillCashItems: true }));
}

export async function fr2900(sheet: string, options: RegulatoryOptions): Promise<void> {
  const bytes = await readWithin(sheet, fr2900Format.MAX_SHEET_BYTES);
  const result = await (options.data
    ? fromDeposits(options.data, sheet, bytes)
    : fr2900Format.convertFr2900(bytes, sheet));
  const summary = [
    ...(result.asOf ? [`FR 2900 of RSSD ${result.rssd}, for the week to ${result.asOf}`] : []),
    ...(result.cashItems ?? []).map(
      ({ date, cents, thousands }) => `Cash items on ${date}: ${dollars(cents)}, reported as ${thousands}`,
    ),
  ];
  await finish(sheet, result, summary, options);
}

export async function sarb(sheet: string, options: RegulatoryOptions): Promise<void> {
  const result = await sarbFormat.convertSarb(await readWithin(sheet, sarbFormat.LIMITS.bytes), sheet);
  const { source, set } = result;
  if (source === 'file' && options.out)
    throw new InputError(`${sheet} is a finished SARB file. Leave out --out to check it.`);
  const summary = [
    ...(set?.returnType ? [`${set.returnType} returns of institution ${set.institution}, for ${set.period}`] : []),
    ...(set?.returns ?? []).map(({ code, nil, cells, hashTotal }) =>
      nil ? `${code}: nil return` : `${code}: ${counted(cells.length, 'value')}, hash total ${hashTotal}`,
    ),
  ];
  await finish(sheet, result, summary, options);
}

export async function template(name: 'fr2900' | 'sarb', path: string, options: RegulatoryOptions): Promise<void> {
  // `--template SHEET`, typed for a filled sheet, must not blank it.
  const exists = await access(path).then(
    () => true,
    () => false,
  );
  if (exists) throw new InputError(`${path} is there already. Give the blank sheet another name.`);
  const { BLANK_SHEET } = name === 'fr2900' ? fr2900Format : sarbFormat;
  await writeWhole(path, [await writeBlank(BLANK_SHEET, /\.csv$/i.test(path) ? 'csv' : 'xlsx')]);
  report(options, { file: path }, () => `Wrote a blank sheet to ${path}.`);
}

export interface RegulatoryOptions {
  out?: string;
  template?: string | true;
  fillCashItems?: boolean;
  data?: string;
  json?: boolean;
}
