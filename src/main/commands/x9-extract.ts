import { join } from 'node:path';
import { decimal } from '../../domain/money/money.ts';
import { csvLine } from '../../formats/spreadsheet/csv.ts';
import { isTiff } from '../../formats/tiff/structure.ts';
import { type Item, readItems, type View } from '../../formats/x9/read/items.ts';
import { validate } from '../../formats/x9/validate/validate.ts';
import { writeWhole } from './files.ts';
import { report, tell } from './output.ts';

const CSV_NAME = 'items.csv';

/** How an image that is not a TIFF begins, in hexadecimal. */
const OTHER_FORMATS = { ffd8ff: 'jpg', '89504e': 'png', '0000000c': 'jp2' };

type Files = Record<View['side'], string> & { others: string[] };

/** The MICR line as printed, in the X9 symbols. */
const micrOf = ({ auxOnUs, epc, routing, onUs }: Item) =>
  `${auxOnUs ? `/${auxOnUs}/ ` : ''}${epc ?? ''}#${routing}# ${onUs ?? ''}`.trim();

/** `file`, `amount` and `micr` are the columns that `deposit --keyed` takes. */
const COLUMNS: Record<string, (item: Item, files: Files) => string | number | null> = {
  item: (item) => item.ordinal,
  kind: (item) => item.kind,
  file: (_, files) => files.front,
  back: (_, files) => files.back,
  amount: (item) => (item.cents === null ? null : decimal(item.cents)),
  cents: (item) => item.cents,
  micr: micrOf,
  routing: (item) => item.routing,
  onUs: (item) => item.onUs,
  auxOnUs: (item) => item.auxOnUs,
  epc: (item) => item.epc,
  sequence: (item) => item.sequence,
  businessDate: (item) => item.businessDate,
  cashLetterId: (item) => item.cashLetterId,
  bundleId: (item) => item.bundleId,
  returnReason: (item) => item.returnReason,
  returnReasonText: (item) => item.returnReasonText,
  otherImages: (_, files) => files.others.join(' '),
};

function extensionOf(image: Buffer): string {
  const start = image.toString('hex', 0, 4);
  return isTiff(image) ? 'tif' : (Object.entries(OTHER_FORMATS).find(([mark]) => start.startsWith(mark))?.[1] ?? 'bin');
}

/** Names come from the item's place alone, so nothing in a file can choose a path. */
async function writeImages(item: Item, folder: string): Promise<Files> {
  const files: Files = { front: '', back: '', others: [] };
  for (const [index, { side, bytes }] of item.views.entries()) {
    const main = bytes === item[side];
    const name = `${String(item.ordinal).padStart(6, '0')}-${main ? '' : `view${index + 1}-`}${side}.${extensionOf(bytes)}`;
    await writeWhole(join(folder, name), [bytes]);
    if (main) files[side] = name;
    else files.others.push(name);
  }
  return files;
}

export async function extract(file: string, options: { out: string; json?: boolean }): Promise<void> {
  const { errors } = await validate(file);
  const result = { csv: join(options.out, CSV_NAME), items: 0, images: 0, errors };
  async function* lines(): AsyncGenerator<string> {
    yield csvLine(Object.keys(COLUMNS));
    for await (const item of readItems(file)) {
      const files = await writeImages(item, options.out);
      result.items++;
      result.images += item.views.length;
      yield csvLine(Object.values(COLUMNS).map((column) => column(item, files)));
    }
  }
  await writeWhole(result.csv, lines());
  if (errors > 0) tell(`${file} has errors, so something may be missing or damaged. "x9 validate" lists them.`);
  report(options, result, () => `Wrote ${result.images} images, and ${result.items} items in ${result.csv}.`);
}
