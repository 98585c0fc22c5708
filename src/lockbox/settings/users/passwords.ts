import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { z } from 'zod';

/** 32 MB and about a third of a second. A hash names its own cost, so this can be raised. */
const COST = { N: 2 ** 15, r: 8, p: 3 };

export const newPassword = z
  .string()
  .min(12, 'Use at least 12 characters. A few words make a good password.')
  .max(200)
  .refine((password) => new Set(password).size >= 5, 'Use more than a few different characters.')
  .meta({ title: 'Password' });

function derive(password: string, salt: Buffer, cost: typeof COST): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const options = { ...cost, maxmem: 256 * cost.N * cost.r };
    scrypt(password.normalize('NFKC'), salt, 32, options, (error, key) => (error ? reject(error) : resolve(key)));
  });
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(password, salt, COST);
  return ['scrypt', COST.N, COST.r, COST.p, salt.toString('base64'), key.toString('base64')].join('$');
}

/** With no hash it takes just as long, so that the time does not tell which names exist. */
export async function passwordMatches(password: string, hash: string | undefined): Promise<boolean> {
  const [, N, r, p, salt, key] = hash?.split('$') ?? [];
  if (!key) return hashPassword(password).then(() => false);
  const derived = await derive(password, Buffer.from(salt, 'base64'), { N: Number(N), r: Number(r), p: Number(p) });
  return timingSafeEqual(derived, Buffer.from(key, 'base64'));
}

/** For a new or reset user, who must change it on signing in. */
export const temporaryPassword = (): string => (randomBytes(8).toString('hex').match(/.{4}/g) ?? []).join('-');
