// Whether one use of the accepted word says that something was accepted.
import type { Mention } from './mentions.ts';
import { FILE, ITEM, ITEMS, NEGATION, phrase, SUPPOSITION, WAS } from './phrases.ts';

/** `some` is less than the whole file, or the whole file with a reservation. */
export type Acceptance = 'all' | 'some' | 'none' | 'unclear';

const ZERO = '\\$? ?0+(?:\\.0+)?(?![.,/:-]?\\d)';
const ZERO_BEFORE = phrase`(?:^|[ (])${ZERO} (?:of \d+ )?(?:${ITEMS} |${FILE}s )?${WAS}$`;
const ZERO_AFTER = phrase`^ ?(?:${ITEMS} ?)?(?:(?:count|amount|total) ?)?[\s:=>"-]*(?:${ZERO}|(?:none|no|n|false)(?! ?[a-z]))`;
const PART_BEFORE = phrase`\b(?:part(?:ly|ially)|conditionally|provisionally|some|only|\d+ (?:out )?of \d+|(?:${ITEM}|batch|bundle) #?\d+)\b`;
const PART_AFTER = /^[:,]? ?(?:in part|except|but|subject to|with (?!no |0 )|\d+ (?:out )?of \d)/;

export function acceptanceOf({ before, after, onward, embedded }: Mention): Acceptance {
  if (embedded || SUPPOSITION.test(before) || SUPPOSITION.test(after) || after.includes('?')) return 'unclear';
  if (NEGATION.test(before) || /\bun-$/.test(before)) return 'none';
  if (ZERO_BEFORE.test(`${before} `) || ZERO_AFTER.test(onward)) return 'none';
  const isPart = PART_BEFORE.test(before) || PART_AFTER.test(onward.trimStart());
  return isPart ? 'some' : 'all';
}
