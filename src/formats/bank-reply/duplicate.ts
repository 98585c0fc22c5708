// Whether a reply says that the bank has had the file before.
import { type Mention, mentionsOf } from './mentions.ts';
import { FILE, ITEMS, NEGATION, phrase, SUPPOSITION } from './phrases.ts';

const DONE = '(?:received|processed|submitted|sent)';
const SEEN_BEFORE = new RegExp(
  `duplicate|(?:already|previously) (?:been )?${DONE}|${DONE} (?:already|previously)`,
  'g',
);

const FILE_NEXT = phrase`^(?:(?:of )?(?:an?|the|this|your) )?${FILE}\b`;
const ITEM_NEXT = phrase`^${ITEMS}\b`;
const ITEM_SUBJECT = phrase`\b${ITEMS}\b`;
/** As in "Duplicate file check: passed" and "Duplicate: no". */
const ALL_CLEAR = phrase`^(?:${FILE}s? ?)?(?:(?:check|test|detection|count) ?)?[:=-]? ?(?:passed|pass|ok|none|no|n|false|0+)\b`;

function isOfFile({ before, after, embedded }: Mention): boolean {
  // In "not accepted: duplicate file" the negation belongs to the heading.
  const subject = before.split(/:| - |\b(?:because|as|since)\b/).at(-1) ?? '';
  const isDenied = NEGATION.test(subject) || /\b0 ?$/.test(subject) || ALL_CLEAR.test(after);
  if (embedded || isDenied || SUPPOSITION.test(subject)) return false;
  if (FILE_NEXT.test(after)) return true;
  return !ITEM_NEXT.test(after) && !ITEM_SUBJECT.test(before);
}

export function saysDuplicate(text: string): boolean {
  for (const mention of mentionsOf(text, SEEN_BEFORE)) {
    if (isOfFile(mention)) return true;
  }
  return false;
}
