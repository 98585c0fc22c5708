// The check digits of coupon scanlines.

import { z } from 'zod';
import { keysOf } from '../keys.ts';

export const CHECK_SCHEMES = { luhn: 'Luhn', mod10: 'Weighted mod 10', mod11: 'Weighted mod 11' } as const;
export const LETTER_VALUES = {
  'from-10': 'A is 10, B is 11 ... Z is 35',
  'from-1': 'A is 1, B is 2 ... Z is 26',
  'cycle-9': 'A to I, J to R and S to Z each count from 1',
  ebcdic: 'A to I and J to R count from 1, S to Z from 2',
  'last-digit': 'A is 1 ... I is 9, J is 0, K is 1 ...',
  zero: 'Every letter is 0',
} as const;

export const checkRuleSchema = z.strictObject({
  scheme: z.enum(keysOf(CHECK_SCHEMES)),
  /** Repeated along the characters. Luhn has its own. */
  weights: z.array(z.int().min(0).max(99)).max(100).default([]),
  weighFrom: z.enum(['left', 'right']).default('left'),
  /** Whether a product such as 14 counts as 1 + 4. */
  addDigits: z.boolean().default(false),
  /** Whether the check digit is the modulus less the remainder, or the remainder itself. */
  subtract: z.boolean().default(true),
  letters: z.enum(keysOf(LETTER_VALUES)).default('from-10'),
  /** What a mod 11 result of ten is printed as. */
  ten: z
    .string()
    .regex(/^[0-9A-Z]$/, 'Give one digit or capital letter.')
    .default('0'),
});
export type CheckRule = z.output<typeof checkRuleSchema>;

const LETTER_RULES: Record<CheckRule['letters'], (place: number) => number> = {
  'from-10': (place) => place + 10,
  'from-1': (place) => place + 1,
  'cycle-9': (place) => (place % 9) + 1,
  ebcdic: (place) => (place % 9) + (place < 18 ? 1 : 2),
  'last-digit': (place) => (place + 1) % 10,
  zero: () => 0,
};

function characterValue(character: string, letters: CheckRule['letters']): number {
  if (/\d/.test(character)) return Number(character);
  return /[A-Z]/.test(character) ? LETTER_RULES[letters](character.charCodeAt(0) - 65) : 0;
}

const digitSum = (value: number): number => (value < 10 ? value : (value % 10) + digitSum(Math.floor(value / 10)));

const LUHN = { weights: [2, 1], weighFrom: 'right', addDigits: true, subtract: true } as const;

/** The character that belongs after the text. */
export function checkDigit(text: string, given: CheckRule): string {
  const rule = given.scheme === 'luhn' ? { ...given, ...LUHN } : given;
  const modulus = rule.scheme === 'mod11' ? 11 : 10;
  const characters = rule.weighFrom === 'right' ? [...text].reverse() : [...text];
  const sum = characters.reduce((total, character, at) => {
    const product = characterValue(character, rule.letters) * (rule.weights[at % rule.weights.length] ?? 1);
    return total + (rule.addDigits ? digitSum(product) : product);
  }, 0);
  const result = rule.subtract ? (modulus - (sum % modulus)) % modulus : sum % modulus;
  return result === 10 ? rule.ten : String(result);
}
