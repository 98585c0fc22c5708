import { createHash } from 'node:crypto';
import { TransportFault } from './faults.ts';

// No separator, wildcard, quote or control character, and no leading dot or dash.
const PLAIN = /^\w(?:[\w .,+=@#$()-]{0,198}[\w)])?$/;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d) *(?:\.|$)/i;
const UNFINISHED = /\.(?:part|partial|filepart|tmp|temp)$/i;

/** Whether a name can only ever mean one file in one folder, on any server. */
export const isPlainName = (name: string) => PLAIN.test(name) && !WINDOWS_DEVICE.test(name);

/** Whether a name is of the kind that programs give a file while they write it. */
export const isUnfinishedName = (name: string) => UNFINISHED.test(name);

export function checkName(name: string): void {
  if (isPlainName(name)) return;
  throw new TransportFault(
    'set-up',
    `${JSON.stringify(name.slice(0, 200))} cannot be used as a file name.`,
    "Ask an administrator to change the file name in the bank's profile to letters, digits, dots and dashes.",
  );
}

/** It holds no part of the final name, so that a bank's pattern for deposits does not match it. */
export function temporaryName({ name, sha256 }: { name: string; sha256: string }): string {
  const digest = createHash('sha256').update(`${name}/${sha256.toLowerCase()}`).digest('hex');
  return `remitdesk-${digest.slice(0, 24)}.part`;
}

/** An empty folder is the one that the server starts in. */
export const pathIn = (folder: string, name: string) => (folder ? `${folder.replace(/\/$/, '')}/${name}` : name);
