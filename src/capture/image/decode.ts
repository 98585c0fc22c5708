// Turns a page of a TIFF, PNG, JPEG or PDF file into gray pixels.
import sharp, { type Metadata } from 'sharp';
import { InputError } from '../../domain/errors.ts';
import { MAX_IMAGE_FILE_BYTES, tooLargeMessage } from '../../domain/reading/image-files.ts';
import { MAX_ASPECT, MAX_PAGE_PIXELS, MAX_PAGES, MIN_SIDE_PIXELS, WORKING_SIDE_PIXELS } from '../limits.ts';
import type { Gray } from './gray.ts';
import { countPdfPages, renderPdfPage } from './pdf.ts';

// Work is spread over documents, not within one, and no picture is loaded twice.
sharp.concurrency(1);
sharp.cache(false);

/** One page of a file. `name` is only for messages. */
export interface PageSource {
  name: string;
  bytes: Uint8Array;
  page: number;
}

export interface Picture extends Gray {
  /** Null unless the file states one that a scanner would use. */
  dpi: number | null;
  bitonal: boolean;
}

const SIGNATURES = { TIFF: /^(?:II[*+]\0|MM\0[*+])/, PNG: /^\x89PNG/, JPEG: /^\xff\xd8\xff/, PDF: /%PDF-/ };

function formatOf(name: string, bytes: Uint8Array): string {
  if (bytes.length === 0) throw new InputError(`${name} is empty.`);
  if (bytes.length > MAX_IMAGE_FILE_BYTES) throw new InputError(tooLargeMessage(name));
  const head = Buffer.from(bytes.subarray(0, 1024)).toString('latin1');
  const format = Object.entries(SIGNATURES).find(([, signature]) => signature.test(head))?.[0];
  if (!format) throw new InputError(`${name} is not a TIFF, PNG, JPEG or PDF image.`);
  return format;
}

async function orDamaged<Result>(name: string, format: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name} is a damaged or incomplete ${format} file. Scan it again.`, { cause: error });
  }
}

const describe = (bytes: Uint8Array, page: number) => sharp(bytes, { page, limitInputPixels: false }).metadata();

export async function countPages(name: string, bytes: Uint8Array): Promise<number> {
  const format = formatOf(name, bytes);
  const pages = await orDamaged(name, format, async () =>
    format === 'PDF' ? countPdfPages(name, bytes) : format === 'TIFF' ? ((await describe(bytes, 0)).pages ?? 1) : 1,
  );
  if (pages === 0) throw new InputError(`${name} has no pages.`);
  if (pages > MAX_PAGES) throw new InputError(`${name} has more than ${MAX_PAGES} pages. Split it into smaller files.`);
  return pages;
}

function checkShape(name: string, { width, height }: { width: number; height: number }): void {
  const size = `${name} is ${width} by ${height} pixels`;
  if (width * height > MAX_PAGE_PIXELS) {
    throw new InputError(`${size}, over the limit of ${MAX_PAGE_PIXELS / 1e6} million. Scan it at a lower resolution.`);
  }
  const [short, long] = [Math.min(width, height), Math.max(width, height)];
  if (short < MIN_SIDE_PIXELS || long > short * MAX_ASPECT)
    throw new InputError(`${size}, too small or narrow to read.`);
}

/** Halfway between brightness and the darkest channel, so that a pale blue or red pen stays dark. */
function inkAwareGray(pixels: Uint8Array, channels: number): Uint8Array {
  if (channels === 1) return pixels;
  const gray = new Uint8Array(pixels.length / channels);
  for (let to = 0, at = 0; to < gray.length; to++, at += channels) {
    const red = pixels[at];
    const green = pixels[at + 1];
    const blue = pixels[at + 2];
    gray[to] = (77 * red + 150 * green + 29 * blue + 256 * Math.min(red, green, blue)) >> 9;
  }
  return gray;
}

function isBitonal({ data }: Gray): boolean {
  for (let at = 0; at < data.length; at += 5) if (data[at] !== 0 && data[at] !== 255) return false;
  return true;
}

async function decodeImage({ name, bytes, page }: PageSource, about: Metadata): Promise<Picture> {
  checkShape(name, about);
  const side = WORKING_SIDE_PIXELS;
  const loading = sharp(bytes, { page, autoOrient: true, limitInputPixels: MAX_PAGE_PIXELS, failOn: 'error' });
  if (about.hasAlpha) loading.flatten({ background: '#fff' });
  if (Math.max(about.width, about.height) > side) loading.resize(side, side, { fit: 'inside', kernel: 'linear' });
  const { data, info } = await loading
    .toColourspace(about.channels <= 2 ? 'b-w' : 'srgb')
    .raw({ depth: 'uchar' })
    .toBuffer({ resolveWithObject: true });
  const gray = { width: info.width, height: info.height, data: inkAwareGray(data, info.channels) };
  const scale = Math.max(info.width, info.height) / Math.max(about.width, about.height);
  // Cameras and screens write 72, 96 or 144 whatever the size of the paper.
  const stated = about.density && about.density >= 100 && about.density !== 144 ? about.density : null;
  return { ...gray, dpi: stated && stated * scale, bitonal: isBitonal(gray) };
}

export function decodePage(source: PageSource): Promise<Picture> {
  const format = formatOf(source.name, source.bytes);
  return orDamaged(source.name, format, async () => {
    if (format !== 'PDF') return decodeImage(source, await describe(source.bytes, source.page));
    const { pixels, ...rest } = await renderPdfPage(source.name, source.bytes, source.page);
    checkShape(source.name, rest);
    return { ...rest, data: inkAwareGray(pixels, 4), bitonal: false };
  });
}
