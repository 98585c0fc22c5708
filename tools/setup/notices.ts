// Writes THIRD_PARTY_NOTICES: the models' credits, and the licence of every package and font that ships.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export const NOTICES = 'THIRD_PARTY_NOTICES';
const CREDITS = 'resources/notices';
const LICENCE_FILE = /^(?:licen[cs]e|copying|notice|third.?party.?notices)/i;
const RULE = '='.repeat(100);

interface Manifest {
  name: string;
  version: string;
  license?: string;
  licenses?: { type: string }[];
  author?: string | { name: string };
  homepage?: string;
}

const textOf = (path: string): string => readFileSync(path, 'utf8').replaceAll('\r\n', '\n').trim();

function runtimeFolders(): string[] {
  const { packages } = JSON.parse(textOf('package-lock.json')) as { packages: Record<string, { dev?: boolean }> };
  return Object.keys(packages).filter((folder) => folder !== '' && !packages[folder].dev && existsSync(folder));
}

/** The package that a bundled module came from, if it is not ours. */
const folderOf = (module: string): string[] =>
  /node_modules.*node_modules\/(?:@[^/]+\/)?[^/]+|node_modules\/(?:@[^/]+\/)?[^/]+/.exec(module)?.slice(0, 1) ?? [];

function licenceIn(folder: string, { name, author, homepage }: Manifest, licence: string): string {
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (entry) => entry.isFile() && LICENCE_FILE.test(entry.name),
  );
  if (files.length > 0) return files.map((file) => textOf(join(folder, file.name))).join('\n\n');
  // It lists the libraries that are built into libvips, each with its licence.
  if (name.includes('libvips')) return textOf(join(folder, 'README.md'));
  const by = typeof author === 'object' ? author.name : (author ?? 'its authors');
  return `By ${by}, licence: ${licence}. The package has no licence file of its own. ${homepage ?? ''}`.trim();
}

/** `bundled` are the modules that went into the screens, whose packages are otherwise only for development. */
export function writeNotices(bundled: string[]): void {
  const packages = [...new Set([...runtimeFolders(), ...bundled.flatMap(folderOf)])].sort().map((folder) => {
    const manifest: Manifest = JSON.parse(textOf(join(folder, 'package.json')));
    const licence = manifest.license ?? manifest.licenses?.[0].type ?? 'not stated';
    return { title: `${manifest.name} ${manifest.version} (${licence})`, text: licenceIn(folder, manifest, licence) };
  });
  const credits = readdirSync(CREDITS).map((name) => ({
    title: basename(name, '.txt'),
    text: textOf(join(CREDITS, name)),
  }));
  const sections = [...Map.groupBy([...credits, ...packages], ({ text }) => text)].map(
    ([text, same]) => `${RULE}\n${[...new Set(same.map(({ title }) => title))].join('\n')}\n\n${text}\n`,
  );
  writeFileSync(
    NOTICES,
    ['Remitdesk includes the models, fonts and software below, under their own licences.\n', ...sections].join('\n'),
  );
}
