// Table 1 of the specification: each tag's size and contents.

import { keysOf } from '../../domain/keys.ts';
import type { Cents } from '../../domain/money/money.ts';
import { ENTRY_TYPES, INVESTIGATIONS, type MessageType, PRODUCTS, REQUESTS } from './codes.ts';

export type Kind = 'routing' | 'amount' | 'date' | 'stamp' | 'digits' | 'letters' | 'text' | 'comment' | 'code';

export interface TagInfo {
  label: string;
  kind: Kind;
  size: number;
  codes?: Record<string, string>;
}

const sized = (kind: Kind, size: number, label: string): TagInfo => ({ label, kind, size });
const routing = (label: string) => sized('routing', 9, label);
const amount = (label: string) => sized('amount', 18, label);
const date = (label: string) => sized('date', 8, label);
const coded = (size: number, label: string, codes: Record<string, string>): TagInfo => ({
  label,
  kind: 'code',
  size,
  codes,
});
const comment = (line: number) => sized('comment', 64, line === 1 ? 'Comment' : `Comment, line ${line}`);
const link = sized('text', 36, 'Document link');

/** In the order in which they are written and shown. */
export const TAGS = {
  SNDR: routing('Sender'),
  RCVR: routing('Receiver'),
  RESP: routing('Respondent'),
  MTYP: coded(4, 'Message type', REQUESTS),
  SREF: sized('text', 14, 'Sender’s reference'),
  RREF: sized('text', 14, 'Receiver’s reference'),
  ITYP: coded(4, 'Investigation type', INVESTIGATIONS),
  ETYP: coded(3, 'Entry type', ENTRY_TYPES),
  AMT: amount('Amount'),
  LAS: amount('Listed as'),
  SBE: amount('Should be'),
  PROD: coded(4, 'Product', PRODUCTS),
  FCL: routing('Cash letter from'),
  TCL: routing('Cash letter to'),
  CLED: date('Cash letter or entry date'),
  CLT: amount('Cash letter total'),
  TT: amount('Bundle total'),
  GID: sized('text', 20, 'Bundle ID'),
  SEQ: sized('digits', 15, 'Sequence number'),
  IBEF: amount('Item before'),
  IAFT: amount('Item after'),
  FCL1: routing('Other item’s cash letter from'),
  TCL1: routing('Other item’s cash letter to'),
  CLD1: date('Other item’s cash letter date'),
  SEQ1: sized('digits', 15, 'Other item’s sequence number'),
  DRBK: routing('Paying bank'),
  DPBK: routing('Depositary bank'),
  MKR: sized('text', 16, 'Maker'),
  PYE: sized('text', 16, 'Payee'),
  CKNO: sized('text', 20, 'Check number'),
  ANO: sized('text', 20, 'Account number'),
  CURR: sized('letters', 4, 'Currency'),
  AID: sized('digits', 12, 'Accounting entry ID'),
  NTRY: coded(2, 'Entry made', { DB: 'Debit', CR: 'Credit', NA: 'None' }),
  AVDT: date('Availability date'),
  OPEN: date('Date opened'),
  CLOS: date('Date closed'),
  EDC: date('Date the credit was expected'),
  DCR: date('Date the credit came'),
  DTF: coded(1, 'Documents to follow', { M: 'By mail', F: 'By fax' }),
  DRCV: coded(1, 'Documents received', { Y: 'Yes', N: 'No' }),
  AVTP: coded(4, 'Advice wanted', { ADV: 'The advice', ATCH: 'Its attachments', BOTH: 'Both' }),
  TSER: sized('digits', 8, 'Treasury serial number'),
  TSYM: sized('digits', 4, 'Treasury symbol'),
  TRCL: sized('text', 7, 'Treasury reclamation number'),
  CNTC: sized('text', 16, 'Contact'),
  TELE: sized('digits', 14, 'Phone and extension'),
  COM1: comment(1),
  COM2: comment(2),
  COM3: comment(3),
  COM4: comment(4),
  COM5: comment(5),
  COM6: comment(6),
  COM7: comment(7),
  DTS: sized('stamp', 15, 'Time submitted'),
  UDAR: link,
  UDAR1: link,
  UDAR2: link,
  UDAR3: link,
  UDAR4: link,
  UDAR5: link,
  UDAR6: link,
  UDAR7: link,
  UDAR8: link,
  UDAR9: link,
};
export type Tag = keyof typeof TAGS;
export const TAG_NAMES: Tag[] = keysOf(TAGS);
export const isTag = (name: string): name is Tag => Object.hasOwn(TAGS, name);

/** An amount is cents and a date is YYYY-MM-DD. A value that could not be read as its kind stays as the text it was. */
export type Fields = Partial<Record<Tag, string | Cents>>;

export interface Message {
  type: MessageType;
  fields: Fields;
}

export const centsIn = (fields: Fields, tag: Tag): Cents | undefined => {
  const value = fields[tag];
  return typeof value === 'number' ? value : undefined;
};

export const textIn = (fields: Fields, tag: Tag): string | undefined => {
  const value = fields[tag];
  return typeof value === 'string' ? value : undefined;
};

/** A field as a finding names it. */
export const named = (tag: Tag): string => `${TAGS[tag].label} (${tag})`;
