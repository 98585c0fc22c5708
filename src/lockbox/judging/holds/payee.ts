// Whether a payee, as it was read, is one of an account's names.

const COMPANY_ENDINGS = /\b(?:the|inc|incorporated|llc|ltd|co|company|corp|corporation)\b/g;

const letters = (name: string): string =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .replace(COMPANY_ENDINGS, '')
    .replace(/[^a-z\d]/g, '');

/** The fewest letters that must change for the name to appear somewhere in the text. */
function mistakesIn(text: string, name: string): number {
  let row = Array.from({ length: text.length + 1 }, () => 0);
  for (const [place, letter] of [...name].entries()) {
    const next = [place + 1];
    for (let at = 0; at < text.length; at++)
      next.push(Math.min(row[at] + Number(text[at] !== letter), row[at + 1] + 1, next[at] + 1));
    row = next;
  }
  return Math.min(...row);
}

/** Handwriting is read imperfectly, so one letter in five may be wrong. */
export const namesPayee = (written: string, accepted: string[]): boolean =>
  accepted.map(letters).some((name) => name.length > 0 && mistakesIn(letters(written), name) <= name.length / 5);
