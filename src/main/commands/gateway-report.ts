import { dollars } from '../../domain/money/money.ts';
import {
  type Balance,
  type Conversion,
  type ConversionSummary,
  listConversions,
  showConversion,
  type Tally,
} from '../../lockbox/after/gateway/index.ts';
import { atDesk } from './at-desk.ts';
import { counted } from './findings.ts';
import { EXIT, report } from './output.ts';

interface Options {
  data: string;
  from?: string;
  to?: string;
  id?: number;
  demo?: boolean;
  json?: boolean;
}

const OUTCOMES = { converted: 'converted', recorded: 'recorded', 'set-aside': 'set aside', repeated: 'refused' };

const tallied = ({ count, cents }: Tally): string => `${count} (${dollars(cents)})`;

function balanceText({ in: taken, out, setAside, recorded, balanced }: Balance): string {
  const debitAdvices = recorded.count > 0 ? `, recorded ${tallied(recorded)}` : '';
  const verdict = balanced ? 'In balance.' : 'OUT OF BALANCE.';
  return `in ${tallied(taken)}, out ${tallied(out)}, set aside ${tallied(setAside)}${debitAdvices}. ${verdict}`;
}

function itemText(item: Conversion['items'][number]): string {
  const facts = [
    item.reference,
    item.trace && `trace ${item.trace}`,
    item.cents !== null && dollars(item.cents),
    OUTCOMES[item.outcome],
    item.settledOn && `settled ${item.settledOn}`,
    item.returnedOn && `returned ${item.returnedOn} (${item.returnReason})`,
  ];
  return `Item ${item.position}, ${item.kind}: ${facts.filter(Boolean).join(', ')}. ${item.reason ?? ''}`.trimEnd();
}

export const conversionLines = (conversion: ConversionSummary, items: Conversion['items']): string[] => [
  `Conversion ${conversion.id}, ${conversion.name}: ${balanceText(conversion)}`,
  ...[...conversion.notices, ...items.map(itemText)].map((line) => `  ${line}`),
];

function fileLines(file: ConversionSummary): string[] {
  return [
    ...conversionLines(file, []),
    ...(file.unsettled.count > 0 ? [`  Not yet settled: ${tallied(file.unsettled)}.`] : []),
    ...(file.needsPerson > 0 ? [`  ${counted(file.needsPerson, 'item')} to follow up: see --id ${file.id}.`] : []),
  ].map((line) => `  ${line}`);
}

export async function printReport(options: Options): Promise<void> {
  const { id, from, to } = options;
  if (id !== undefined) {
    const conversion = await atDesk(options, (context) => showConversion(context, { id }));
    return report(options, conversion, ({ items }) => conversionLines(conversion, items).join('\n'));
  }
  const period = await atDesk(options, (context) => listConversions(context, { from, to }));
  report(options, period, ({ days, conversions }) =>
    [
      ...days.flatMap((day) => [
        `${day.businessDate}: ${balanceText(day)}`,
        ...conversions.filter(({ businessDate }) => businessDate === day.businessDate).flatMap(fileLines),
      ]),
      `${period.from} to ${period.to}: ${balanceText(period)}`,
    ].join('\n'),
  );
  if (period.conversions.some(({ balanced }) => !balanced)) process.exitCode = EXIT.needsPerson;
}
