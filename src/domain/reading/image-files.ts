// Which of a user's files are documents, and which of those belong together.
import { pairByName, type SidePair, sideOfName } from './side-names.ts';

/** A 600 dpi colour page is about 100 MB as an uncompressed TIFF. */
export const MAX_IMAGE_FILE_BYTES = 200 * 2 ** 20;

export const tooLargeMessage = (name: string): string =>
  `${name} is larger than ${MAX_IMAGE_FILE_BYTES / 2 ** 20} MB. Scan it at a lower resolution, or split it.`;

/**
 * Whether a file that is found in a folder is taken. Hidden files, and the lists and notes that lie beside scans, are
 * not. Anything else is, so that an image of a kind that we cannot read is held rather than passed over.
 */
export const mayBeDocument = (path: string): boolean =>
  !/(?:^|[/\\])(?:\.|~\$)[^/\\]*$|\.(?:csv|tsv|txt|json|xml|xlsx?|md|log|ini|db|sqlite(?:-\w+)?|x9|x937|part)$/i.test(
    path,
  );

const collator = new Intl.Collator('en', { numeric: true });

/** In the order that a person would list them: scan2 before scan10. */
export const inNameOrder = (paths: string[]): string[] => paths.toSorted(collator.compare);

/** By their names, or with `duplex`, each file with the next. */
export function pairFiles(paths: string[], duplex: boolean): SidePair[] {
  if (!duplex || paths.every((path) => sideOfName(path))) return pairByName(paths);
  return paths.flatMap((front, at) => (at % 2 ? [] : [{ front, back: paths[at + 1] }]));
}
