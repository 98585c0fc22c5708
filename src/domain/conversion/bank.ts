// What the bank directory knows of one routing number.
import { z } from 'zod';
import { isUsRouting } from '../micr/routing.ts';
import { PARSING_FORMATS, type ParsingFormat } from './on-us.ts';

/** The width of an ACH entry's account field. */
export const MAX_ACCOUNT_LENGTH = 17;
const MAX_CREDIT_UNIONS = 2000;

const ROUTING_ADVICE = 'Give all nine digits of a routing number. Its check digit must be right.';
export const routingSchema = z.string().trim().refine(isUsRouting, ROUTING_ADVICE);
export const routingOrBlankSchema = z
  .string()
  .trim()
  .refine((text) => text === '' || isUsRouting(text), ROUTING_ADVICE)
  .default('');
export const parsingFormatSchema = z.enum(
  Object.keys(PARSING_FORMATS).sort() as ParsingFormat[],
  'Give a parsing format from 00 to 11.',
);

const words = (most: number) => z.string().trim().max(most, `Use up to ${most} characters.`).default('');
const yesNo = (usual: boolean) => z.boolean('Give yes or no.').default(usual);
const length = (least: number, most: number, usual: number) => {
  const advice = `Give a whole number from ${least} to ${most}.`;
  return z.int(advice).min(least, advice).max(most, advice).default(usual);
};

/** A credit union whose share drafts are payable through the bank, and carry its number inside the account. */
const creditUnionSchema = z.object({
  id: z
    .string()
    .regex(/^\d{1,9}$/, 'Give up to nine digits.')
    .meta({ title: 'Credit union ID', description: 'The digits in the account number that name the credit union.' }),
  position: length(1, MAX_ACCOUNT_LENGTH, 1).meta({
    title: 'Position of the ID',
    description: 'Where the ID starts in the account number, from 1.',
  }),
  routing: routingOrBlankSchema.meta({
    title: "Credit union's routing number",
    description: 'Where its debits go. Leave it blank if it takes none.',
  }),
  keepsId: yesNo(false).meta({ title: 'Keep the ID', description: 'The ID stays in the account number of the debit.' }),
});
export type CreditUnion = z.output<typeof creditUnionSchema>;

export const bankSchema = z
  .object({
    routing: routingSchema.meta({ title: 'Routing number', description: 'As printed on checks.' }),
    name: words(50).meta({ title: 'Name', description: "The bank's name." }),
    city: words(30).meta({ title: 'City', description: 'Of its office.' }),
    state: words(20).meta({ title: 'State', description: 'Of its office.' }),
    achMember: yesNo(true).meta({ title: 'Takes ACH', description: 'The routing number receives ACH entries.' }),
    converts: yesNo(true).meta({ title: 'Takes converted checks', description: 'Its checks may become ACH debits.' }),
    reason: words(100).meta({ title: 'Reason', description: 'Why it takes no converted checks.' }),
    retired: yesNo(false).meta({ title: 'Retired', description: 'The routing number is no longer in use.' }),
    survivingRouting: routingOrBlankSchema.meta({
      title: 'Surviving routing number',
      description: 'Where debits go instead, after a merger or a renumbering.',
    }),
    parsingFormat: parsingFormatSchema.default('00').meta({
      title: 'Parsing format',
      description: 'How its on-us field holds the account and the serial.',
      labels: PARSING_FORMATS,
    }),
    trimsZeros: yesNo(false).meta({
      title: 'Trim leading zeros',
      description: 'They are taken off the account number.',
    }),
    minAccountLength: length(0, MAX_ACCOUNT_LENGTH, 1).meta({
      title: 'Shortest account number',
      description: 'A shorter one gets leading zeros.',
    }),
    maxAccountLength: length(0, MAX_ACCOUNT_LENGTH, 13).meta({
      title: 'Longest account number',
      description: 'A longer one loses leading zeros, or else is not converted. 0 sets no limit.',
    }),
    invalidAccountLength: length(0, 99, 14).meta({
      title: 'Ineligible account length',
      description: 'An account number of this length or more is not converted. 0 sets no limit.',
    }),
    creditUnions: z
      .array(creditUnionSchema)
      .max(MAX_CREDIT_UNIONS)
      .default([])
      .meta({ title: 'Credit unions', description: 'Those whose share drafts are payable through this bank.' }),
  })
  .refine((bank) => bank.maxAccountLength === 0 || bank.minAccountLength <= bank.maxAccountLength, {
    path: ['minAccountLength'],
    error: 'It is more than the longest account number.',
  });

export type Bank = z.output<typeof bankSchema>;

/** Finds a routing number in the directory. */
export type BankLookup = (routing: string) => Bank | undefined;

/** Mergers follow one another, but a longer chain than this is a loop. */
const MAX_MERGERS = 8;

/** The routing number that takes debits meant for this one, or why none does. One that is not listed takes its own. */
export function receiverOf(routing: string, bankOf: BankLookup): { routing: string } | { problem: string } {
  let current = routing;
  for (let mergers = 0; mergers <= MAX_MERGERS; mergers++) {
    const bank = bankOf(current);
    if (!bank) return { routing: current };
    const name = bank.name || 'The paying bank';
    const moves = bank.survivingRouting !== '' && bank.survivingRouting !== current;
    if (!bank.converts) return { problem: `${name} takes no converted checks${bank.reason && ` (${bank.reason})`}.` };
    if (!moves && bank.retired) return { problem: `Routing number ${current} is retired, and none replaces it.` };
    if (!moves) return bank.achMember ? { routing: current } : { problem: `${name} takes no ACH entries.` };
    current = bank.survivingRouting;
  }
  return { problem: `The directory's surviving routing numbers for ${routing} go round in a circle.` };
}
