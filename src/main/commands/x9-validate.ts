import { InputError } from '../../domain/errors.ts';
import { dollars } from '../../domain/money/money.ts';
import type { FedFacts, ValidateOptions } from '../../formats/x9/validate/context.ts';
import { type Report, validate } from '../../formats/x9/validate/validate.ts';
import { counted, findingLines } from './findings.ts';
import { EXIT, report } from './output.ts';

interface Options {
  json?: boolean;
  edits?: 'standard' | 'fed';
  decodeImages?: boolean;
  trust?: string[];
  data?: string;
  fedEnvironment?: FedFacts['environment'];
  fedMaxAgeDays?: number;
  fedMaxCents?: number;
  fedDepositor?: string[];
}

function verdict({ valid, errors, warnings, signatures }: Report): string {
  const signed =
    signatures.signed > 0 ? ` ${signatures.verified} of ${counted(signatures.signed, 'signature')} verified.` : '';
  return `${valid ? 'Valid' : 'Not valid'}: ${counted(errors, 'error')}, ${counted(warnings, 'warning')}.${signed}`;
}

function summary(result: Report): string {
  const { standard, level, encoding, framing, test, cashLetters, bundles, checks, returns, credits, images } = result;
  return [
    `${standard.toUpperCase()} (level ${level}), ${encoding}, ${framing} framing, ${test ? 'test' : 'production'} file`,
    `${counted(cashLetters, 'cash letter')}, ${counted(bundles, 'bundle')}, ${counted(images, 'image')}`,
    `${counted(checks, 'check')} and ${counted(returns, 'return')} for ${dollars(result.cents)}`,
    `${counted(credits, 'credit')} for ${dollars(result.creditCents)}`,
    ...findingLines(result.findings),
    verdict(result),
  ].join('\n');
}

export async function inspect(file: string, options: Options): Promise<void> {
  report(options, await validate(file), summary);
}

async function validateOptions(options: Options): Promise<ValidateOptions> {
  const { edits, decodeImages, trust, data, fedDepositor: pairs } = options;
  const fed = {
    environment: options.fedEnvironment,
    maxAgeDays: options.fedMaxAgeDays,
    maxCashLetterCents: options.fedMaxCents,
    mayDeposit: pairs && ((depositor: string, receiver: string) => pairs.includes(`${depositor}:${receiver}`)),
  };
  const readTrusted = async (path: string) => {
    const [{ readKeyFile }, { readCertificate }] = await Promise.all([
      import('./files.ts'),
      import('../../formats/x9/signatures.ts'),
    ]);
    return readCertificate(await readKeyFile(path), path).raw;
  };
  const history = data === undefined ? undefined : await (await import('../history.ts')).cashLetterHistory(data);
  return { edits, decodeImages, fed, history, trust: await Promise.all(trust?.map(readTrusted) ?? []) };
}

export async function validateFile(file: string, options: Options): Promise<void> {
  const result = await validate(file, await validateOptions(options)).catch((error: unknown) => {
    // A script that asked for findings gets one even for a file that cannot be read at all.
    if (options.json && error instanceof InputError) {
      const finding = { code: 'unreadable', severity: 'error', record: null, field: null, message: error.message };
      report(options, { valid: false, findings: [finding] }, String);
    }
    throw error;
  });
  report(options, result, () => [...findingLines(result.findings), verdict(result)].join('\n'));
  if (!result.valid) process.exitCode = EXIT.inputFailed;
}
