/** Money is a whole number of cents everywhere. It never passes through a float. */
export type Cents = number;

/** The ten digits of a MICR amount field. */
export const MAX_ITEM_CENTS: Cents = 9_999_999_999;

/** 123456 gives "1234.56". */
export function decimal(cents: Cents): string {
  const digits = String(Math.abs(cents)).padStart(3, '0');
  return `${cents < 0 ? '-' : ''}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}

/** 123456 gives "$1,234.56". */
export function dollars(cents: Cents): string {
  return `${cents < 0 ? '-' : ''}$${decimal(Math.abs(cents)).replace(/\B(?=(\d{3})+\.)/g, ',')}`;
}

export function sumCents(amounts: Iterable<Cents>): Cents {
  let total = 0;
  for (const cents of amounts) total += cents;
  return total;
}

export type ParsedAmount = { cents: Cents } | { problem: string };

/** Whole dollars, grouped in threes by one mark or not at all, then one or two decimals after the other mark. */
const SPELLINGS = [
  /^(\d*|\d{1,3}(?:,\d{3})+|\d{1,3}(?:[ '’]\d{3})+)(?:\.(\d{0,2}))?$/,
  /^(\d+|\d{1,3}(?:\.\d{3})+|\d{1,3}(?:[ '’]\d{3})+),(\d{1,2})$/,
];

/** Reads dollars as people write them in a sheet: "1234.5", "$1,234.50", "1.234,50", "1 234,50 USD". */
export function parseDollars(text: string): ParsedAmount {
  const bare = text
    .normalize('NFKC')
    .replace(/^\s*(?:USD|US\$|\$)|(?:USD|\$)\s*$/gi, '')
    .trim();
  if (/^[-−(]|-$/.test(bare)) return { problem: `"${text}" is negative` };
  if (/^[1-9]\d{0,2}\.\d{3}$/.test(bare)) {
    return { problem: `"${text}" could be thousands or three decimals; write it with two decimals` };
  }
  const match = /\d/.test(bare) ? SPELLINGS.map((spelling) => spelling.exec(bare)).find(Boolean) : null;
  if (!match) return { problem: `"${text}" is not an amount; write it like 1234.56` };
  return withinLimit(match[1].replace(/\D/g, '') + (match[2] ?? '').padEnd(2, '0'), text);
}

/** Reads an amount from the number pad, where digits with no point are cents: "1425" and "14.25" are the same. */
export function parseKeyedAmount(text: string): ParsedAmount {
  const bare = text.trim();
  return /^\d+$/.test(bare) ? withinLimit(bare, text) : parseDollars(bare);
}

function withinLimit(centDigits: string, text: string): ParsedAmount {
  const cents = Number(centDigits);
  return cents > MAX_ITEM_CENTS ? { problem: `"${text}" is more than ${dollars(MAX_ITEM_CENTS)}` } : { cents };
}
