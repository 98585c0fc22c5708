// Reads the CSV, XML or text file of MICR lines that a vendor's software writes beside its images.
import { InputError } from '../../domain/errors.ts';
import { fold, readTable } from '../../domain/sheets/table.ts';
import { decodeText } from '../../domain/sheets/text-file.ts';
import { childrenOf, parseXml, textOf } from '../wire/xml.ts';

export interface MicrEntry {
  /** The image's name as the file gives it. */
  image: string;
  /** In the vendor's own symbols. */
  line: string;
}

export const IMAGE_NAME = /\.(tiff?|png|jpe?g|pdf)$/i;
const IMAGE_HEADINGS = ['file', 'file name', 'image', 'image name', 'image file', 'image path'].flatMap((name) => [
  name,
  `front ${name}`,
]);
const COLUMNS = {
  file: { aliases: [...IMAGE_HEADINGS, 'front'], optional: true },
  micr: { aliases: ['micr line', 'micr raw', 'raw micr', 'micr data', 'micr text', 'code line'] },
};
const NAME_THEN_SPACE = /^(.+?\.(?:tiff?|png|jpe?g|pdf)"?) (.*)$/i;
/** Nine characters between two of the same symbol, in any vendor's spelling. */
const ROUTING_FIELD = /([^\d\s,.-]) ?[\d?*!@'=Dd⑉-]{9} ?\1/;
const LABEL = /^(?:micr|code ?line)[a-z_ ]*(?:=|: )\s*/i;

/** A file that names no image belongs to the image of its own name. */
export function readMicrFile(bytes: Uint8Array, fileName: string): MicrEntry[] {
  const entries = entriesOf(bytes, fileName);
  const unnamed = entries.filter(({ image }) => !image);
  if (unnamed.length > 0 && entries.length > 1) {
    throw new InputError(`${fileName} has several MICR lines, and does not name the image of each.`);
  }
  return entries.map(({ image, line }) => ({ image: image || fileName, line: line.trim() }));
}

function entriesOf(bytes: Uint8Array, fileName: string): MicrEntry[] {
  const text = decodeText(bytes, fileName);
  if (/\.xml$/i.test(fileName)) {
    const root = parseXml(text);
    if (root === undefined) throw new InputError(`${fileName} is not complete, plain XML.`);
    return xmlEntries(root);
  }
  try {
    return readTable(bytes, fileName, COLUMNS)
      .filter(({ cells }) => cells.micr || IMAGE_NAME.test(cells.file))
      .map(({ cells }) => ({ image: cells.file, line: cells.micr }));
  } catch (error) {
    const entries = entriesByContent(text);
    // A text file with no MICR line in it is someone's log or note. A table with none is a mistake.
    if (entries.length > 0 || /\.txt$/i.test(fileName)) return entries;
    throw error;
  }
}

/** With no header that we know, a row's image is told by its extension, and its MICR line by its routing field. */
function entriesByContent(text: string): MicrEntry[] {
  return text.split(/[\r\n]+/).flatMap((row) => {
    const cells = cellsOf(row.trim());
    const image = cells.find((cell) => IMAGE_NAME.test(cell)) ?? '';
    const lines = cells.filter((cell) => !IMAGE_NAME.test(cell) && ROUTING_FIELD.test(cell));
    if (lines.length === 0) return image ? [{ image, line: '' }] : [];
    return lines.map((line) => ({ image, line: line.replace(LABEL, '') }));
  });
}

/** A semicolon is also one vendor's amount symbol, so it separates cells only when it stands beside an image's name. */
function cellsOf(row: string): string[] {
  const separator = /[\t,|]/.exec(row)?.[0];
  const bySemicolon = row.split(';').map(unquote);
  if (bySemicolon.length > 1 && bySemicolon.some((cell) => IMAGE_NAME.test(cell) && !/[\t,|]/.test(cell)))
    return bySemicolon;
  return (separator ? row.split(separator) : (NAME_THEN_SPACE.exec(row)?.slice(1) ?? [row])).map(unquote);
}

const unquote = (cell: string): string => cell.trim().replace(/^"(.*)"$/, '$1');

/** An item is any element with a MICR child or attribute. Its image is named in it, at any depth. */
function xmlEntries(node: unknown): MicrEntry[] {
  const lines = valuesOf(node, 'micr');
  if (lines.length === 0) return childrenOf(node).flatMap(([, child]) => xmlEntries(child));
  return lines.map((line) => ({ image: lines.length === 1 ? (imageIn(node) ?? '') : '', line }));
}

function imageIn(node: unknown): string | undefined {
  return (
    valuesOf(node, 'file').find(Boolean) ??
    childrenOf(node)
      .map(([, child]) => imageIn(child))
      .find(Boolean)
  );
}

function valuesOf(node: unknown, column: keyof typeof COLUMNS): string[] {
  const names = [column, ...COLUMNS[column].aliases].map(fold);
  return childrenOf(node).flatMap(([name, child]) => (names.includes(fold(name)) ? (textOf(child) ?? []) : []));
}
