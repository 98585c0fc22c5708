import { TENS, UNITS } from '../domain/money/number-words.ts';

const SCALES = [
  [1_000_000, 'million'],
  [1000, 'thousand'],
  [100, 'hundred'],
] as const;

/** 1234 gives "one thousand two hundred thirty-four". */
export function spell(whole: number): string {
  if (whole < 20) return UNITS[whole];
  const scale = SCALES.find(([size]) => whole >= size);
  if (!scale) return TENS[Math.floor(whole / 10) - 2] + (whole % 10 ? `-${UNITS[whole % 10]}` : '');
  const [size, name] = scale;
  return `${spell(Math.floor(whole / size))} ${name}${whole % size ? ` ${spell(whole % size)}` : ''}`;
}
