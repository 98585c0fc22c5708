// What every host gives the workflow.

import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { createCapturePool } from '../capture/pool.ts';
import { InputError } from '../domain/errors.ts';
import type { Services } from '../lockbox/core/index.ts';
import { errorLog } from './log.ts';
import { sampleSheets } from './sample-sheets.ts';

const KEY_BYTES = 32;

/** The system's usual place for a program's settings, or for its data. */
function usualFolder(kind: 'config' | 'data'): string {
  const { env, platform } = process;
  if (platform === 'win32') return join((kind === 'config' ? env.APPDATA : env.LOCALAPPDATA) ?? homedir(), 'Remitdesk');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Remitdesk');
  const base =
    kind === 'config'
      ? env.XDG_CONFIG_HOME || join(homedir(), '.config')
      : env.XDG_DATA_HOME || join(homedir(), '.local', 'share');
  return join(base, 'remitdesk');
}

export const usualDataFolder = (): string => process.env.REMITDESK_DATA || join(usualFolder('data'), 'data');

/** How a key is protected in its file. */
export interface Keychain {
  lock(key: string): Buffer;
  unlock(locked: Buffer): string;
}

/** Reads the site's key, making it the first time. Without a keychain, only the file's permissions protect it. */
export function siteKey(keychain?: Keychain): Buffer {
  const path =
    (process.env.REMITDESK_KEY_FILE || join(usualFolder('config'), 'site.key')) + (keychain ? '.locked' : '');
  if (!existsSync(path)) {
    const [key, temporary] = [randomBytes(KEY_BYTES).toString('hex'), `${path}.${process.pid}`];
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(temporary, keychain?.lock(key) ?? key, { mode: 0o600, flush: true });
    try {
      linkSync(temporary, path);
    } catch (error) {
      // Another process made one first, and that one stands.
      if (!existsSync(path)) throw error;
    } finally {
      rmSync(temporary);
    }
  }
  const stored = readFileSync(path);
  const key = Buffer.from(keychain?.unlock(stored) ?? stored.toString().trim(), 'hex');
  if (key.length !== KEY_BYTES) throw new InputError(`${path} is not a Remitdesk key.`);
  return key;
}

export function hostServices(changes: Partial<Services> = {}): Services {
  return {
    pool: createCapturePool(),
    clock: () => new Date(),
    siteKey,
    samples: sampleSheets,
    onError: errorLog(),
    ...changes,
  };
}
