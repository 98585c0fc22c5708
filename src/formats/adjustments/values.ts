// A field's value to its characters and back, and what each kind of field may hold.

import { isUsRouting } from '../../domain/micr/routing.ts';
import { dollars } from '../../domain/money/money.ts';
import { type Kind, TAGS, type Tag } from './tags.ts';

type Value = string | number;

const MAX_CENTS = 99_999_999_999_999;
const LEAST_TREASURY_SYMBOL = 1000;
/** Anything that another reader might take for the start of a field. */
const LIKE_A_TAG = /:[A-Za-z][A-Za-z\d ]{1,4}=/;

function isDate(text: string): boolean {
  const time = /^[12]\d{3}-\d\d-\d\d$/.test(text) ? Date.parse(text) : Number.NaN;
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text);
}

const isoOf = (text: string): string => text.replace(/^(\d\d)(\d\d)(\d{4})$/, '$3-$1-$2');

function textProblem(text: string): string | false {
  if (/[^ -~]/.test(text)) return 'may hold only plain letters, digits and punctuation';
  if (/[<>%/"~]/.test(text)) return 'may not hold any of < > % / " ~';
  if (text !== text.trim()) return 'may not start or end with a blank';
  return LIKE_A_TAG.test(text) && 'may not hold a word between ":" and "=", which would be read as a tag';
}

const PROBLEMS: Record<Exclude<Kind, 'amount' | 'code'>, (text: string) => string | false> = {
  routing: (text) => !isUsRouting(text) && 'is not a routing number of nine digits with a good check digit',
  date: (text) => !isDate(text) && 'is not a date of the calendar',
  stamp: (text) =>
    !(isDate(isoOf(text.slice(0, 8))) && /^\d{8} (?:[01]\d|2[0-3])(?:[0-5]\d){2}$/.test(text)) &&
    'is not MMDDYYYY HHMMSS',
  digits: (text) => !/^\d+$/.test(text) && 'may hold only digits',
  letters: (text) => !/^[A-Z]+$/.test(text) && 'may hold only capital letters',
  text: textProblem,
  comment: textProblem,
};

/** Completes a sentence whose subject is the field. False for a good value. */
export function problemWith(tag: Tag, value: Value): string | false {
  const { kind, size, codes = {} } = TAGS[tag];
  if (kind === 'amount') {
    const good = typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= MAX_CENTS;
    return !good && 'is not an amount of dollars and cents';
  }
  if (typeof value !== 'string') return 'must be given as text';
  if (value === '') return tag !== 'DRCV' && 'is blank';
  if (kind === 'code') return !Object.hasOwn(codes, value) && `is not one of ${Object.keys(codes).join(', ')}`;
  if (tag === 'TSYM' && Number(value) < LEAST_TREASURY_SYMBOL) return `must be at least ${LEAST_TREASURY_SYMBOL}`;
  return PROBLEMS[kind](value) || (kind !== 'date' && value.length > size && `is longer than ${size} characters`);
}

/** A good value, filled to its field's size. */
export function spell(tag: Tag, value: Value): string {
  const { kind, size } = TAGS[tag];
  if (typeof value === 'number') return dollars(value).slice(1).padStart(size);
  return (kind === 'date' ? value.slice(5, 7) + value.slice(8) + value.slice(0, 4) : value).padEnd(size);
}

/** An amount with no decimal point could be dollars or cents, so it is left as text and reported. */
export function readValue(tag: Tag, characters: string): Value {
  const text = characters.trim();
  const { kind } = TAGS[tag];
  if (kind === 'amount')
    return /^\$?(?:\d*|\d{1,3}(?:,\d{3})+)\.\d\d$/.test(text) ? Number(text.replace(/\D/g, '')) : text;
  if (kind === 'date') return isoOf(text);
  if (kind === 'routing') return text.replaceAll('-', '');
  return kind === 'code' || kind === 'letters' ? text.toUpperCase() : text;
}
