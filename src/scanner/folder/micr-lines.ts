// Keeps track of the MICR files in a watched folder, and of which of their lines have been used.
import { createHash } from 'node:crypto';
import { InputError } from '../../domain/errors.ts';
import { sideOfName } from '../../domain/reading/side-names.ts';
import { MAX_MICR_FILE_BYTES } from '../limits.ts';
import { identity, type ListedFile, readUnchanged } from './listing.ts';
import { readMicrFile } from './micr-file.ts';

export interface MicrFile {
  file: ListedFile;
  lines: { id: string; document: string; line: string }[];
  problem?: string;
}

/** What the names of one document's files share, whatever their folder, case, side and extension. */
export function documentOf(path: string): string {
  const name = path.replace(/^.*[\\/]/s, '').replace(/\.(tiff?|png|jpe?g|pdf|csv|tsv|txt|xml)$/i, '');
  return (sideOfName(`${name}.x`)?.stem ?? name.toLowerCase()).normalize();
}

/** Gives a function that reads the listed MICR files, each version of a file once. */
export function micrFileReader(folder: string): (files: ListedFile[]) => Promise<MicrFile[]> {
  let known = new Map<string, MicrFile>();
  return async (files) => {
    const current = new Map<string, MicrFile>();
    for (const file of files) {
      const read = known.get(identity(file)) ?? (await readLines(folder, file));
      if (read) current.set(identity(file), read);
    }
    known = current;
    return [...current.values()];
  };
}

async function readLines(folder: string, file: ListedFile): Promise<MicrFile | undefined> {
  if (file.size > MAX_MICR_FILE_BYTES)
    return { file, lines: [], problem: `${file.name} is too large for a MICR file.` };
  const bytes = await readUnchanged(folder, file);
  if (!bytes) return undefined;
  try {
    const lines = readMicrFile(bytes, file.name).map(({ image, line }) => ({
      // The journal holds these, and should hold no account numbers.
      id: createHash('sha256').update([file.name, image, line].join('\n')).digest('base64url').slice(0, 16),
      document: documentOf(image),
      line,
    }));
    return { file, lines };
  } catch (error) {
    if (error instanceof InputError) return { file, lines: [], problem: error.message };
    throw error;
  }
}
