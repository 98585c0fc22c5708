/** How a transit field is written: nine digits, Canadian 5-3, or the old US 4-4. Only the first has a check digit. */
export type RoutingForm = 'us' | 'canadian' | 'us-4-4';

const WEIGHTS = [3, 7, 1, 3, 7, 1, 3, 7];

/** The ninth digit that belongs after the first eight of a US routing number. */
export function routingCheckDigit(firstEight: string): string {
  const sum = WEIGHTS.reduce((total, weight, index) => total + weight * Number(firstEight[index]), 0);
  return String((10 - (sum % 10)) % 10);
}

export function routingForm(text: string): RoutingForm | null {
  if (/^\d{9}$/.test(text)) return 'us';
  if (/^\d{5}-\d{3}$/.test(text)) return 'canadian';
  return /^\d{4}-\d{4}$/.test(text) ? 'us-4-4' : null;
}

/** Whether the text is nine digits whose check digit is right. */
export function isUsRouting(text: string): boolean {
  return routingForm(text) === 'us' && routingCheckDigit(text) === text[8];
}

/** No Federal Reserve district has this prefix, so a sample can never be paid. */
export const SAMPLE_ROUTING_PREFIX = '99';
export const isSampleRouting = (routing: string): boolean => routing.startsWith(SAMPLE_ROUTING_PREFIX);
