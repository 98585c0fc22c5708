// AES-256-GCM, as a nonce, a tag and the body.
import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';

export const KEY_BYTES = 32;
const NONCE_BYTES = 12;
const HEAD_BYTES = 28;

export function encrypt(key: Buffer, plain: Uint8Array): Buffer {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv('aes-256-gcm', key, nonce);
  const body = cipher.update(plain);
  cipher.final();
  return Buffer.concat([nonce, cipher.getAuthTag(), body]);
}

/** Null if the key is another, or any byte has changed. */
export function decrypt(key: Buffer, sealed: Uint8Array): Buffer | null {
  if (sealed.length < HEAD_BYTES) return null;
  const decipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(0, NONCE_BYTES));
  const body = decipher.setAuthTag(sealed.subarray(NONCE_BYTES, HEAD_BYTES)).update(sealed.subarray(HEAD_BYTES));
  try {
    decipher.final();
    return body;
  } catch {
    return null;
  }
}
