// The file of routing numbers whose checks are not converted, for equipment that sorts them out early.
import { type Bank, receiverOf } from '../../domain/conversion/bank.ts';
import { InputError } from '../../domain/errors.ts';
import { coded, digits, numeric, optional, printable } from '../layout/fields.ts';
import { layout } from '../layout/layout.ts';
import { FieldError, writeRecord } from '../layout/write.ts';
import { plainText } from '../nacha/write/text.ts';

const yesNo = coded(1, { Y: 'Yes', N: 'No' });

/** The check conversion parameter record, of 71 characters. */
const parameters = layout('', 'Conversion parameters', {
  routing: digits(9),
  name: optional(printable(50)),
  converts: yesNo,
  invalidAccountLength: numeric(2),
  minAccountLength: numeric(2),
  maxAccountLength: numeric(2),
  trimsZeros: yesNo,
  parsingFormat: digits(2),
  status: coded(1, { A: 'Active', R: 'Retired' }),
  achMember: yesNo,
});

const flag = (value: boolean) => (value ? 'Y' : 'N');

function lineOf(bank: Bank): string {
  const { creditUnions: _, retired, ...given } = bank;
  const fields = {
    ...given,
    name: plainText(bank.name),
    converts: 'N',
    trimsZeros: flag(bank.trimsZeros),
    status: retired ? 'R' : 'A',
    achMember: flag(bank.achMember),
  };
  try {
    return `${writeRecord(parameters, fields, 'ASCII').toString('latin1')}\r\n`;
  } catch (error) {
    throw error instanceof FieldError ? new InputError(`Bank ${bank.routing}: ${error.message}`) : error;
  }
}

/** Takes the whole directory, since a retired number is eligible if its survivor is. Lists them in order of number. */
export function writeIneligibleBanks(banks: readonly Bank[]): Buffer {
  const byRouting = new Map(banks.map((bank) => [bank.routing, bank]));
  const refuses = (routing: string) => !routing || 'problem' in receiverOf(routing, (each) => byRouting.get(each));
  const ineligible = [...byRouting.values()].filter(({ routing, creditUnions }) =>
    creditUnions.length > 0 ? creditUnions.every((union) => refuses(union.routing)) : refuses(routing),
  );
  return Buffer.from(ineligible.map(lineOf).sort().join(''), 'latin1');
}
