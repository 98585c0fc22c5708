// Tokens for programs, and codes that a person copies from one place to another.
import { createHash, randomBytes } from 'node:crypto';

/** Crockford's alphabet, which has no letter that looks like a digit. */
const SYMBOLS = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

export const hashOf = (secret: string): string => createHash('sha256').update(secret).digest('hex');
export const newToken = (): string => randomBytes(32).toString('base64url');

/** Twenty bits to a group. */
export const newCode = (groups: number): string =>
  Array.from({ length: groups }, () => [...randomBytes(4)].map((byte) => SYMBOLS[byte % 32]).join('')).join('-');

/** A code as it is compared, whatever its case, spacing and look-alike letters. */
export const plainCode = (typed: string): string =>
  typed
    .toUpperCase()
    .replace(/[^\dA-Z]/g, '')
    .replace(/[IL]/g, '1')
    .replaceAll('O', '0');
