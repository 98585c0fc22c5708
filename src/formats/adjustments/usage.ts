// Which tags each message needs, allows and forbids.

import { keysOf } from '../../domain/keys.ts';
import { INVESTIGATIONS, type Investigation, type MessageType, opensCase } from './codes.ts';
import type { Tag } from './tags.ts';

/** Required, optional or not allowed. */
export type Use = 'R' | 'O' | 'N';

/**
 * Table 2, a letter for each investigation type, or one for them all. Our copy has 34 headings, and up to 36 cells in
 * a row. The first 23 columns agree with the specification's prose, so the surplus lies somewhere in the last group.
 */
const CASE_OPEN: Partial<Record<Tag, string>> = {
  SNDR: 'R',
  RCVR: 'R',
  RESP: 'O',
  SREF: 'R',
  RREF: 'OOOOOOOOOO ORROOOOORO OOR OOOOOOOOOOOOO',
  FCL: 'RRRRRRRRRR RRRRRRRRRR ROR RRRRRRRRRRRRR',
  FCL1: 'NNNNNNNNNN NNNNNNNNNR NNN NNNNNNNNNNNNN',
  TCL: 'RRRRRRRRRR RRRRRRRRRR ROR RRRRRRRRRRRRR',
  TCL1: 'NNNNNNNNNN NNNNNNNNNR NNN NNNNNNNNNNNNN',
  ETYP: 'R',
  MTYP: 'R',
  AMT: 'R',
  CLED: 'R',
  CLD1: 'NNNNNNNNNN NNNNNNNNNR NNN NNNNNNNNNNNNN',
  AVDT: 'N',
  CLT: 'RRRRRORRRR OOOORRROOR OOO RRRRRRRRRRRRO',
  TT: 'RRRRRORRRR OOONONOOOR OOO NNNNRRRRRROOO',
  SEQ: 'ORRRRORRRR OOONNNNOOR OOO NNNNNORRRRNNR',
  SEQ1: 'NNNNNNNNNN NNNNNNNNNR NNN NNNNNNNNNNNNN',
  GID: 'OOOOOOOOOO OOONNNNOOO OOO NNNOOOOOOOOO',
  AID: 'OOOOOOOOOO ROROOOOOOO OOO OOOOOOOOOOOOO',
  LAS: 'NNRRNNNNNN NOONNNNNNO OOO NRNRNNOONNR',
  SBE: 'NNRRNNNNNN NOONNNNNNO OOO NRNRNNOONNR',
  IBEF: 'RRRRRORRRR OOONNNNOOR OOO NNNNRRRRRNNO',
  IAFT: 'RRRRRORRRR OOONNNNOOR OOO NNNNRRRRRNNO',
  COM1: 'OOOOOOOOOO OOROOOOOOO ROO OOOOOORRROOO',
  DRBK: 'ROOOOOOOOO OOONNNNOOO OOO NNNNOOOOONNO',
  DPBK: 'OOOOOOOOOO OOOOOOOOOO OOO NNNOOOOOOOOO',
  DTF: 'OOOOORRNNN NOONOOORRO ORR NNNRONRROON',
  PROD: 'RRRRRRRRRR ORRRRRRRRR ROR RRRRRRRRRRRRR',
  TELE: 'R',
  CNTC: 'R',
  ITYP: 'R',
  NTRY: 'N',
  OPEN: 'N',
  CLOS: 'N',
  DRCV: 'N',
  MKR: 'OOOOOOOOOO OOONNNNOOO OOO NNNNOOOONNNNN',
  PYE: 'OOOOOOOOOO OOONNNNOOO OOO NNNNOOOONNNNN',
  CKNO: 'OOOOOOOOOO OOONNNNOOO OOO NNNNOOOONNNNN',
  ANO: 'OOOOOOOOOO OOONNNNOOO OOO NNNNOOOONNOOO',
  CURR: 'O',
  AVTP: 'NNNNNNNNNN RNNNNNNNNN NNN NNNNNNNNNNNNN',
  TSER: 'OOOOOOOOOO OOOOOOONNO ORO OOOOOOOOOOOOO',
  TSYM: 'OOOOOOOOOO OOOOOOONNO ORO OOOOOOOOOOOOO',
  TRCL: 'OOOOOOOOOO OOOOOOONNO ORO OOOOOOOOOOOOO',
  EDC: 'NNNNNNNNNN NNNNNNNNNN NNN RNNNNNNNNNNNN',
  DCR: 'NNNNNNNNNN NNNNNNNNNN NNN RNNNNNNNNNNNN',
  DTS: 'O',
};
const COLUMNS: Investigation[] = keysOf(INVESTIGATIONS);
const SURE_COLUMNS = 23;

/** Where CA1100 differs from CA1000. */
const WITH_ENTRY: Partial<Record<Tag, Use>> = { AVDT: 'R', EDC: 'N', DCR: 'N' };
const OTHER_ITEM = ['FCL1', 'TCL1', 'CLD1', 'SEQ1'];

const EVERY_MESSAGE = 'SNDR RCVR MTYP AMT SREF CNTC TELE';
/** A tag that is in none of a message's lists is not allowed. `unclear` is for one that the specification passes over. */
const LATER_MESSAGES: Partial<Record<MessageType, { required: string; optional: string; unclear?: string }>> = {
  CA2000: {
    required: 'ITYP RREF OPEN DRCV',
    optional: 'ETYP NTRY AVDT CLOS COM1 COM2',
    unclear: 'COM3 COM4 COM5 COM6 COM7',
  },
  CA4000: { required: '', optional: 'ETYP RREF CLED' },
  CA5000: {
    required: 'ITYP ETYP RREF',
    optional: `AID FCL FCL1 TCL TCL1 PROD DTF AVTP COM1 CLED CLD1 CLT TT GID SEQ SEQ1 IBEF IAFT LAS SBE CURR DRBK DPBK
      MKR PYE CKNO ANO TSYM TSER AVDT TRCL NTRY OPEN CLOS DRCV EDC DCR`,
  },
  CA5100: { required: 'ITYP RREF NTRY COM1 AVDT OPEN CLOS AID', optional: '', unclear: 'IAFT' },
  CA6000: { required: 'ITYP RREF NTRY OPEN COM1', optional: 'ETYP CLED AVDT CLOS DRCV' },
  CA7000: { required: '', optional: 'ITYP ETYP RREF CLED NTRY OPEN COM1' },
};
const PRICING_RESOLUTION: Partial<Record<Tag, Use>> = { RREF: 'O', SEQ: 'R', LAS: 'R', SBE: 'R' };

function inTable2(tag: Tag, investigation: Investigation | undefined): Use[] {
  const cells = [...(CASE_OPEN[tag] ?? 'N').replaceAll(' ', '')] as Use[];
  if (cells.length === 1) return cells;
  if (!investigation) return ['O'];
  const column = COLUMNS.indexOf(investigation);
  const surplus = column < SURE_COLUMNS ? 0 : cells.length - COLUMNS.length;
  return [...new Set(cells.slice(column, column + surplus + 1))];
}

function inCaseOpen(type: MessageType, tag: Tag, investigation: Investigation | undefined): Use[] {
  if (type === 'CA1000') return inTable2(tag, investigation);
  if (OTHER_ITEM.includes(tag) || (tag === 'RREF' && investigation === 'ERR')) return ['O'];
  return WITH_ENTRY[tag] ? [WITH_ENTRY[tag]] : inTable2(tag, investigation);
}

/** Every use that the tables could mean for a tag. More than one means that its cell is uncertain. */
export function usesOf(type: MessageType, tag: Tag, investigation?: Investigation): Use[] {
  if (tag === 'DTS' || tag === 'RESP' || tag.startsWith('UDAR')) return ['O'];
  const { required = '', optional = '', unclear = '' } = LATER_MESSAGES[type] ?? {};
  const lists = (names: string) => names.split(/\s+/).includes(tag);
  if (lists(unclear)) return ['O', 'N'];
  if (/^COM[2-7]$/.test(tag)) return usesOf(type, 'COM1', investigation).includes('N') ? ['N'] : ['O'];
  if (opensCase(type)) return inCaseOpen(type, tag, investigation);
  if (type === 'CA5000' && investigation === 'PEA' && PRICING_RESOLUTION[tag]) return [PRICING_RESOLUTION[tag]];
  if (lists(EVERY_MESSAGE) || lists(required)) return ['R'];
  return [lists(optional) ? 'O' : 'N'];
}
