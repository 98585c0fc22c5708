import { dollars } from '../../domain/money/money.ts';
import {
  centsIn,
  isError,
  LIMITS,
  MESSAGE_TYPES,
  type ReadMessage,
  readMessages,
} from '../../formats/adjustments/index.ts';
import { readWithin } from './files.ts';
import { counted, findingLines } from './findings.ts';
import { EXIT, report } from './output.ts';

function summary({ type, record, fields }: Omit<ReadMessage, 'findings'>): string {
  const cents = centsIn(fields, 'AMT');
  const parts = [
    type ? `${type} ${MESSAGE_TYPES[type].name}` : 'Unknown message',
    `from ${fields.SNDR ?? 'nobody'} to ${fields.RCVR ?? 'nobody'}`,
    fields.SREF,
    fields.ITYP,
    cents !== undefined && dollars(cents),
  ];
  // A file's control characters must not reach a terminal.
  return `Line ${record}: ${parts.filter(Boolean).join(', ')}`.replace(/\p{Cc}/gu, '?');
}

export async function inspect(file: string, options: { reserveBank?: string[]; json?: boolean }): Promise<void> {
  const read = readMessages(await readWithin(file, LIMITS.fileBytes), file, { reserveBanks: options.reserveBank });
  const findings = read.flatMap((message) => message.findings);
  const errors = findings.filter(isError).length;
  const messages = read.map(({ findings: _findings, ...message }) => message);
  report(options, { valid: errors === 0, messages, findings }, () =>
    [
      ...messages.map(summary),
      ...findingLines(findings),
      `${errors === 0 ? 'Valid' : 'Not valid'}: ${counted(errors, 'error')}, ${counted(findings.length - errors, 'warning')}.`,
    ].join('\n'),
  );
  if (errors > 0) process.exitCode = EXIT.inputFailed;
}
