// What the corrected data of a notification of change says.
import { isUsRouting } from '../../../domain/micr/routing.ts';
import { TRANSACTION_CODES } from '../records/codes.ts';

export interface Correction {
  routing?: string;
  account?: string;
  transactionCode?: string;
  name?: string;
  identification?: string;
}

const ROUTING = '(?<routing>\\d{9})';
const ACCOUNT = '(?<account>\\S(?:.{0,15}?\\S)??)';
const CODE = '(?<transactionCode>\\d\\d)';

/** Banks differ in where they put each part, so the parts are found by their order. */
const PARTS: Record<string, string | undefined> = {
  C01: '(?<account>.+)',
  C02: ROUTING,
  C03: `${ROUTING} *${ACCOUNT}`,
  C04: '(?<name>.+)',
  C05: CODE,
  C06: `${ACCOUNT} +${CODE}`,
  // Only an account of the full 17 characters may touch the code. Otherwise a missing code would shorten the account.
  C07: `${ROUTING} *${ACCOUNT}(?: +|(?<=^.{26}))${CODE}`,
  C09: '(?<identification>.+)',
};

/** Empty for a change to nothing that an entry holds. Null when the data is not what its code calls for. */
export function correctionOf(changeCode: string, correctedData: string): Correction | null {
  const parts = PARTS[changeCode];
  if (!parts) return {};
  const found: Correction | undefined = new RegExp(`^${parts}$`).exec(correctedData.trim())?.groups;
  if (!found || (found.routing && !isUsRouting(found.routing))) return null;
  return found.transactionCode && !TRANSACTION_CODES[found.transactionCode] ? null : { ...found };
}
