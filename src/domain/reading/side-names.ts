// Pairs the two sides of a document by their file names, such as a-front.tif and a-back.tif.

export interface SideName {
  /** The name without its side and extension, in lower case. Both sides of a document share it. */
  stem: string;
  side: 'front' | 'back';
}

/** A document's files. `front` is absent only for a back whose front is missing. */
export interface SidePair {
  front?: string;
  back?: string;
}

/** The side stands last, after a separator or a digit (`a-front`, `0012F`), or first as a whole word (`back_0012`). */
const SIDE_LAST = /^(?<stem>|.*[-_. \d])(?<side>front|back|rear|f|b|r)$/s;
const SIDE_FIRST = /^(?<side>front|back|rear)(?<stem>[-_. \d].*)$/s;

/** The side that a file's name or path states, or null when it states none. */
export function sideOfName(path: string): SideName | null {
  const { folder, name } = splitPath(path);
  const found = (SIDE_LAST.exec(name) ?? SIDE_FIRST.exec(name))?.groups;
  // A file called b.tif is one of a.tif, b.tif and c.tif, not a back.
  if (!found || name.length === 1) return null;
  return { stem: folder + trimSeparators(found.stem), side: found.side.startsWith('f') ? 'front' : 'back' };
}

/**
 * Groups files into documents, in the order in which each first appears. Every file is in exactly one pair.
 * A name that states no side is a front, so a.tif takes a-back.tif unless there is an a-front.tif.
 */
export function pairByName(paths: readonly string[]): SidePair[] {
  const files = paths.map((path) => ({ path, named: sideOfName(path), pair: undefined as SidePair | undefined }));
  const backs = Map.groupBy(
    files.filter(({ named }) => named?.side === 'back'),
    ({ named }) => named?.stem,
  );
  const fronts = [...files.filter(({ named }) => named?.side === 'front'), ...files.filter(({ named }) => !named)];
  for (const front of fronts) {
    const { folder, name } = splitPath(front.path);
    const back = backs.get(front.named?.stem ?? folder + trimSeparators(name))?.shift();
    front.pair = back ? { front: front.path, back: back.path } : { front: front.path };
    if (back) back.pair = front.pair;
  }
  return [...new Set(files.map(({ path, pair }) => pair ?? { back: path }))];
}

function splitPath(path: string): { folder: string; name: string } {
  const nameAt = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1;
  const name = path.slice(nameAt).toLowerCase();
  return { folder: path.slice(0, nameAt), name: name.replace(/\.[^.]*$/, '') };
}

function trimSeparators(text: string): string {
  return text.replace(/^[-_. ]+|[-_. ]+$/g, '');
}
