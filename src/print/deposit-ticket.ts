// The deposit ticket whose images follow a cash letter's credit record.
import type { IsoDate } from '../domain/calendar.ts';
import { type Cents, dollars } from '../domain/money/money.ts';
import { type MicrFields, micrBand } from './code-lines.ts';
import { text } from './lettering.ts';
import { BUSINESS, box, type Drawn, rule, toPng } from './page.ts';

export interface DepositTicket extends MicrFields {
  depositor: string;
  bank: string;
  account: string;
  date: IsoDate;
  count: number | null;
  cents: Cents;
  test: boolean;
}

export async function drawDepositTicket(ticket: DepositTicket): Promise<Drawn> {
  const rows = [
    ['DATE', ticket.date],
    ['ACCOUNT', ticket.account],
    ...(ticket.count === null ? [] : [['ITEMS', String(ticket.count)]]),
  ];
  const mark = ticket.test ? text('TEST - NOT NEGOTIABLE', 1620, 100, { face: 'bold', size: 34, align: 'right' }) : '';
  const face = [
    box(20, 20, BUSINESS.width - 40, BUSINESS.height - 160),
    text('DEPOSIT TICKET', 70, 105, { face: 'bold', size: 52 }),
    mark,
    text(ticket.depositor, 70, 200, { face: 'bold', size: 40, room: 860 }),
    text(ticket.bank, 70, 255, { size: 32, room: 860 }),
    text('Remote deposit. The checks follow as images.', 70, 500, { size: 26 }),
    ...rows.flatMap(([label, value], row) => [
      text(label, 1000, 205 + row * 75, { size: 26 }),
      text(value, 1620, 205 + row * 75, { size: 38, align: 'right', room: 460 }),
      rule(1000, 220 + row * 75, 1620, 220 + row * 75),
    ]),
    text('TOTAL', 1000, 482, { face: 'bold', size: 32 }),
    box(1140, 425, 490, 85),
    text(dollars(ticket.cents), 1615, 486, { face: 'bold', size: 50, align: 'right', room: 460 }),
    micrBand(ticket, BUSINESS),
  ];
  const reverse = [
    text('DEPOSIT TICKET', 850, 280, { face: 'bold', size: 44, align: 'centre' }),
    text(`Credit to the account of ${ticket.depositor}`, 850, 350, { size: 34, align: 'centre', room: 1500 }),
    text(`${ticket.date}   ${dollars(ticket.cents)}`, 850, 410, { size: 34, align: 'centre' }),
    mark,
  ];
  const [front, back] = await Promise.all([toPng(BUSINESS, face), toPng(BUSINESS, reverse)]);
  return { front, back };
}
