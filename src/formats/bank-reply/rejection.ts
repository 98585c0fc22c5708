// What one use of the rejected word says.
import type { Mention } from './mentions.ts';
import { COUNT, countOf, FILE, ITEM, ITEMS, NEGATION, phrase, SUPPOSITION, WAS } from './phrases.ts';

export type Rejection =
  | { of: 'nothing'; count: 0 | null }
  | { of: 'count'; count: number }
  | { of: 'amount' }
  | { of: 'sequences'; sequences: string[] }
  | { of: 'file' }
  /** As in "Status: rejected", which is about whatever the reply is about. */
  | { of: 'unnamed' }
  | { of: 'unclear' };

const SEQUENCE = '\\d{1,22}(?![a-z\\d]|[./-]\\d)';
const SEQUENCES = `${SEQUENCE}(?:(?:,? and |, ?)${SEQUENCE})*`;
const NUMBERED = '(?: sequence)?(?: numbers?| no)? ?#? ?';
const MONEY = '(?:\\$ ?[\\d,]{1,20}(?:\\.\\d\\d)?|[\\d,]{1,20}\\.\\d\\d)(?![.,]?\\d)';
/** The start of a clause, or the end of a heading such as "Status:". */
const START = '(?:^|[:>*-] ?)';

const COUNT_AFTER = phrase`^(?:${ITEMS} ?)?(?:count ?)?[:=]? ?(${COUNT}|none)(?: ${ITEMS})?(?:$|,| \(| [a-z ]{1,30}[:=])`;
const COUNT_BEFORE = phrase`(?:^|[ (])(${COUNT}|no|zero)(?: of ${COUNT})? ${ITEMS} ${WAS}$`;
const BARE_COUNT_BEFORE = phrase`(?:${START}|[a-z] and |\()(${COUNT}|none)(?: of ${COUNT})? ${WAS}$`;
const AMOUNT_AFTER = phrase`^(?:${ITEMS} ?)?(?:(?:amount|total|dollars) ?)?[:=]? ?(${MONEY})`;
const AMOUNT_BEFORE = phrase`${START}(${MONEY}) ${WAS}$`;
const SEQUENCES_BEFORE = phrase`\b(?:${ITEM}s?|entries)${NUMBERED}(${SEQUENCES}):? ${WAS}$`;
const SEQUENCES_AFTER = phrase`^(?:: ?)?${ITEM}(?:${NUMBERED}|(?: sequence|s)(?: numbers?)?: ?(?=\d+, )|(?: sequence)?(?: number)?: ?)(${SEQUENCES})`;

const FILE_NAME = `(?:(?=\\S*[a-z])\\S*[\\d.]\\S* )?`;
const FILE_BEFORE = phrase`${START}(?:(?:the|your|this) )?(?:(?:entire|whole|ach|icl|x9) )?(?:cash letter )?${FILE}:? ${FILE_NAME}(?:status ?[:=]? ?)?${WAS}$`;
const NO_SUBJECT = /^[*#=\- ]*(?:(?:status|result) ?[:=]? ?)?$/;
const ONLY_A_REASON = /^(?:$|[:*#=(-]|because\b|due to\b|as\b|by\b|for\b)/;

/** An error code can stand where a count would. No count is this long without commas. */
const isErrorCode = (figure: string) => /^\d{6,}$/.test(figure) && /[1-9]/.test(figure);

function counted(figure: string): Rejection {
  const count = /\d/.test(figure) ? countOf(figure) : 0;
  return count === 0 ? { of: 'nothing', count } : { of: 'count', count };
}

function named(list: string): Rejection {
  const sequences = list.split(/\D+/).map((digits) => digits.replace(/^0+(?=\d)/, ''));
  return { of: 'sequences', sequences };
}

export function rejectionOf({ before, after, onward, embedded }: Mention): Rejection {
  if (embedded || SUPPOSITION.test(before) || after.includes('?')) return { of: 'unclear' };
  const lead = before === '' ? '' : `${before} `;
  if (/(?:\bnot|n't)(?: been)? $/.test(lead)) return { of: 'nothing', count: null };

  const isOfFile = FILE_BEFORE.test(lead);
  const isAnswered = /^[\s:=]*(?:0+(?![\d])|\$ ?0|(?:none|no|n|false)(?! ?[a-z]))/.test(onward);
  if (isOfFile) return { of: !isAnswered && ONLY_A_REASON.test(after) && !NEGATION.test(before) ? 'file' : 'unclear' };

  // A label binds tighter than a figure before it, as in "Accepted: 3 Rejected: 0".
  const labelled = COUNT_AFTER.exec(after)?.[1];
  const listedAfter = SEQUENCES_AFTER.exec(after)?.[1];
  const listedBefore = SEQUENCES_BEFORE.exec(lead)?.[1];
  if (listedBefore) return isAnswered || labelled ? { of: 'unclear' } : named(listedBefore);
  if (listedAfter && /[1-9]/.test(listedAfter)) return named(listedAfter);
  const itemCount = COUNT_BEFORE.exec(lead)?.[1];
  if (itemCount && labelled) return { of: 'unclear' };
  if (itemCount) return counted(itemCount);
  if (labelled) return isErrorCode(labelled) ? { of: 'unclear' } : counted(labelled);
  const bareCount = BARE_COUNT_BEFORE.exec(lead)?.[1];
  if (bareCount) return isErrorCode(bareCount) ? { of: 'unclear' } : counted(bareCount);

  const amount = AMOUNT_AFTER.exec(after)?.[1] ?? AMOUNT_BEFORE.exec(lead)?.[1];
  if (amount) return /[1-9]/.test(amount) ? { of: 'amount' } : { of: 'nothing', count: null };

  // A figure on the next line makes the word a column's heading.
  const headsFigure = /^[\s:=-]*[$\d]/.test(onward);
  const standsAlone = NO_SUBJECT.test(lead) && ONLY_A_REASON.test(after);
  return { of: standsAlone && !headsFigure && !isAnswered ? 'unnamed' : 'unclear' };
}
