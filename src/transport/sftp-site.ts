// One SFTP connection. It works on the protocol's own requests, so that listings are bounded and transfers overlap.

import { createHash } from 'node:crypto';
import { Socket } from 'node:net';
import Client from 'ssh2-sftp-client';
import type { TestOptions } from './driver.ts';
import { codeOf, linkFault, signInRefused, TransportFault } from './faults.ts';
import { MAX_LISTING_ENTRIES } from './limits.ts';
import type { SftpSettings } from './sftp-settings.ts';
import { type Entry, type Site, tooManyEntries } from './site.ts';

type Channel = Awaited<ReturnType<Client['connect']>>;
type Done<Result> = (error?: Error | null, result?: Result) => void;
type Attributes = { size: number; mtime: number; isFile(): boolean; isDirectory(): boolean };

/** Every server takes requests of this size. */
const BLOCK_BYTES = 32_768;
const BLOCKS_IN_FLIGHT = 32;

const STATUS = { endOfFile: 1, noSuchFile: 2, denied: 3, failure: 4, unsupported: 8 };
const REFUSALS: Record<string, string> = {
  [STATUS.noSuchFile]: 'no such file or folder',
  [STATUS.denied]: 'permission denied',
  [STATUS.failure]: 'no reason given',
  [STATUS.unsupported]: 'not supported',
};

export function sftpSite(settings: SftpSettings, options: TestOptions): Site {
  const socket = new Socket();
  const waiting = new Set<(fault: TransportFault) => void>();
  let channel: Channel;
  let failure: Error | undefined;
  socket.on('error', (error) => {
    failure = error;
  });
  socket.on('close', () => {
    for (const reject of waiting) reject(linkFault(failure));
  });

  /** One request. A status among `empty` gives null. */
  function ask<Result>(action: string, send: (done: Done<Result>) => void): Promise<Result>;
  function ask<Result>(action: string, send: (done: Done<Result>) => void, empty: unknown[]): Promise<Result | null>;
  function ask<Result>(action: string, send: (done: Done<Result>) => void, empty: unknown[] = []) {
    return new Promise((resolve, reject) => {
      if (socket.destroyed) return reject(linkFault(failure));
      waiting.add(reject);
      send((error, result) => {
        waiting.delete(reject);
        if (!error) return resolve(result);
        if (empty.includes(codeOf(error))) return resolve(null);
        const reason = REFUSALS[codeOf(error) ?? ''];
        reject(
          reason ? new TransportFault('refused', `The server would not ${action} (${reason}).`) : linkFault(error),
        );
      });
    });
  }

  const release = (action: string, handle: Buffer) => ask(action, (done) => channel.close(handle, done));

  async function releasingOnFailure(action: string, handle: Buffer, work: Promise<void>): Promise<void> {
    await work.catch(async (error) => {
      await release(action, handle).catch(() => undefined);
      throw error;
    });
  }

  async function holding(action: string, open: (done: Done<Buffer>) => void, work: (handle: Buffer) => Promise<void>) {
    const handle = await ask(action, open);
    await releasingOnFailure(action, handle, work(handle));
    await release(action, handle);
  }

  /** Short only at the end of the file. */
  async function readBlock(action: string, handle: Buffer, position: number): Promise<Buffer> {
    const block = Buffer.allocUnsafe(BLOCK_BYTES);
    let filled = 0;
    while (filled < BLOCK_BYTES) {
      const count = await ask<number>(action, (done) =>
        channel.read(handle, block, filled, BLOCK_BYTES - filled, position + filled, done),
      );
      if (!count) break;
      filled += count;
    }
    return block.subarray(0, filled);
  }

  return {
    async connect() {
      channel = await signIn(socket, settings, options).catch((error) => {
        throw error instanceof TransportFault ? error : linkFault(failure);
      });
    },

    async checkFolder(folder) {
      const found = await ask<Attributes>(`open the folder ${folder}`, (done) => channel.stat(folder, done));
      if (!found.isDirectory()) throw new TransportFault('set-up', `${folder} is not a folder.`);
    },

    async list(folder) {
      const action = `list ${folder}`;
      const entries: Entry[] = [];
      const readAll = async (handle: Buffer) => {
        for (let count = 0; count <= MAX_LISTING_ENTRIES; ) {
          const batch = await ask<{ filename: string; attrs: Attributes }[]>(
            action,
            (done) => channel.readdir(handle, done),
            [STATUS.endOfFile],
          );
          if (!batch) return;
          count += batch.length;
          for (const { filename, attrs } of batch) {
            if (attrs.isFile()) entries.push({ name: filename, size: attrs.size, modified: attrs.mtime });
          }
        }
        throw tooManyEntries();
      };
      await holding(action, (done) => channel.opendir(folder, done), readAll);
      return entries;
    },

    async sizeOf(path) {
      // Some servers report a missing file as a plain failure.
      const missing = [STATUS.noSuchFile, STATUS.failure];
      const found = await ask<Attributes>(`look for ${path}`, (done) => channel.lstat(path, done), missing);
      return found ? (found.size ?? 0) : null;
    },

    async startUpload(path, head) {
      const action = `store ${path}`;
      const handle = await ask<Buffer>(action, (done) => channel.open(path, 'w', done));
      let position = 0;
      const writeAll = async (content: AsyncIterable<Uint8Array> | Uint8Array[]) => {
        const inFlight: Promise<unknown>[] = [];
        for await (const chunk of content) {
          for (let at = 0; at < chunk.length; at += BLOCK_BYTES) {
            const block = Buffer.from(chunk.subarray(at, at + BLOCK_BYTES));
            const writing = ask(action, (done) => channel.write(handle, block, 0, block.length, position, done));
            // Its failure is thrown when its turn comes to be awaited.
            writing.catch(() => undefined);
            position += block.length;
            if (inFlight.push(writing) >= BLOCKS_IN_FLIGHT) await inFlight.shift();
          }
        }
        await Promise.all(inFlight);
      };
      await releasingOnFailure(action, handle, writeAll(head));
      return {
        async finish(tail) {
          await releasingOnFailure(action, handle, writeAll([tail]));
          // Some servers store a file only now, so this answer counts.
          await release(action, handle);
        },
      };
    },

    read(path, take) {
      const action = `send ${path}`;
      const readAll = async (handle: Buffer) => {
        // Most replies fit one block, so the number asked for at once starts small.
        for (let position = 0, width = 1; ; width = Math.min(width * 4, BLOCKS_IN_FLIGHT)) {
          const asked = Array.from({ length: width }, (_, n) => readBlock(action, handle, position + n * BLOCK_BYTES));
          for (const block of await Promise.all(asked)) {
            take(block);
            if (block.length < BLOCK_BYTES) return;
            position += BLOCK_BYTES;
          }
        }
      };
      return holding(action, (done) => channel.open(path, 'r', done), readAll);
    },

    // The protocol's own rename fails if the new name is taken, unlike OpenSSH's posix-rename extension.
    rename: (from, to) => ask<void>(`rename our file to ${to}`, (done) => channel.rename(from, to, done)),
    remove: (path) => ask<void>(`remove ${path}`, (done) => channel.unlink(path, done)),
    close: () => socket.destroy(),
  };
}

/** The host key is judged before any credential is sent. With no pin, only the connection test may look at it. */
async function signIn(socket: Socket, settings: SftpSettings, { onFingerprint }: TestOptions): Promise<Channel> {
  const pins = settings.hostKey.match(/SHA256:[^ =]+/g) ?? ([] as string[]);
  const unpinned = new TransportFault(
    'set-up',
    "The server's fingerprint has not been set.",
    'Ask an administrator to test the connection, confirm the fingerprint with the bank and enter it.',
  );
  if (pins.length === 0 && !onFingerprint) throw unpinned;

  let fault: TransportFault | undefined;
  const ignore = () => undefined;
  const client = new Client('remitdesk', { error: ignore, end: ignore, close: ignore });
  client.on('error', ({ level }: { level?: string }) => {
    if (level === 'client-authentication') fault ??= signInRefused();
    if (level === 'handshake')
      fault ??= new TransportFault('refused', 'The server offers no encryption that we can use.');
  });
  // Many servers ask for the password as a question.
  client.on('keyboard-interactive', (_name, _instructions, _language, prompts: unknown[], answer) =>
    answer(prompts.map(() => settings.password)),
  );
  socket.setNoDelay().connect(settings.port, settings.host);
  try {
    return await client.connect({
      sock: socket,
      username: settings.username,
      password: settings.password || undefined,
      tryKeyboard: settings.password !== '',
      privateKey: settings.privateKey || undefined,
      passphrase: settings.passphrase || undefined,
      readyTimeout: 0,
      hostVerifier(key: Buffer) {
        const fingerprint = `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=$/, '')}`;
        onFingerprint?.(fingerprint);
        if (pins.includes(fingerprint)) return true;
        const changed = `The server is not the one we know: its fingerprint is ${fingerprint}.`;
        fault = pins.length === 0 ? unpinned : new TransportFault('untrusted', changed);
        return false;
      },
    });
  } catch (error) {
    if (!String(error).includes('privateKey')) throw fault ?? error;
    throw new TransportFault('set-up', 'Our private key cannot be read, or its passphrase is wrong.');
  }
}
