// The pieces from which a reply's patterns are made.

/** A pattern written as a template, so that it can be made of named pieces. */
export const phrase = (source: TemplateStringsArray, ...pieces: string[]) => new RegExp(String.raw(source, ...pieces));

export const FILE = '(?:file|cash ?letter|deposit|transmission|submission)';
export const ITEM = '(?:item|check|entry|transaction|sequence|seq|isn|trace)';
export const ITEMS = '(?:items?|checks?|entry|entries|transactions?)(?:\\(s\\))?';
export const WAS = '(?:(?:was|were|is|are|has been|have been) )?';

/** A whole number that is not the start of an amount, a date or a name. */
export const COUNT = '(?:\\d{1,3}(?:,\\d{3}){1,2}|\\d{1,9})(?![a-z\\d]|[.,/:-]\\d)';

export const NEGATION = /\b(?:not|no|never|cannot|none|neither|nor|non|zero)\b|n't\b/;

/** The clause speaks of what may happen, not of what has. */
export const SUPPOSITION = /\b(?:if|unless|until|once|when|whether|be|being|pending|awaiting)\b/;

export const countOf = (digits: string) => Number(digits.replaceAll(',', ''));
