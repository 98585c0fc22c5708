// Messages typed out from the specification's layouts, with sample routing numbers.
export const [FED, BANK] = ['990000013', '990000026'];

const SIZES = {
  SREF: 14,
  RREF: 14,
  MTYP: 4,
  ITYP: 4,
  ETYP: 3,
  AMT: 18,
  LAS: 18,
  CNTC: 16,
  TELE: 14,
  COM1: 64,
  AID: 12,
  SEQ: 15,
  PROD: 4,
};

/** A response as GIR100 lays it out, a field to a line. */
export function fromFed(type, fields, { from = FED, to = BANK } = {}) {
  const all = { CNTC: 'Sample Scheduler', TELE: '5555550100', ...fields };
  const data = Object.entries(all).map(([tag, value]) => `D:${tag.padEnd(4)}=${value.padEnd(SIZES[tag] ?? 0)}`);
  return [`SAMPLE01${type}00A08050  `, `S:SNDR=${from}`, `R:RCVR=${to}`, ...data, ''].join('\r\n');
}

export const acknowledgement = (fields = {}) =>
  fromFed('CA2000', {
    MTYP: 'ACK',
    ITYP: 'ENC',
    AMT: '900.00',
    SREF: 'FED0001',
    RREF: 'OURS1',
    OPEN: '03042026',
    DRCV: 'N',
    ...fields,
  });

export const resolution = (fields = {}) =>
  fromFed('CA5100', {
    ...{ MTYP: 'RESO', ITYP: 'ENC', AMT: '900.00', SREF: 'FED0001', RREF: 'OURS1', NTRY: 'CR', AID: '123456789012' },
    ...{ OPEN: '03042026', CLOS: '03052026', AVDT: '03032026', COM1: 'Per your request', ...fields },
  });
