// The edits that relate one field to another. A number in a comment is that of the specification's special edit.
import { type Cents, dollars } from '../../domain/money/money.ts';
import {
  type EntryType,
  INVESTIGATIONS,
  type Investigation,
  isReserveBanksOnly,
  MESSAGE_TYPES,
  opensCase,
} from './codes.ts';
import { entryTypesFor } from './entry-types.ts';
import { error, type Finding, warning } from './findings.ts';
import type { NatureOf } from './parties.ts';
import { centsIn, type Fields, type Message, named, TAG_NAMES } from './tags.ts';

export interface Subject extends Message {
  investigation: Investigation | undefined;
  natureOf: NatureOf;
}
type Edit = (subject: Subject) => Generator<Finding>;

const TREASURY_RECONCILIATION = '051050517';
const USUAL_LEAST_CENTS = 2501;

const among = ({ investigation }: Subject, ...some: Investigation[]): boolean =>
  some.some((each) => each === investigation);
const titleOf = ({ investigation }: Subject): string =>
  investigation ? `"${INVESTIGATIONS[investigation]}"` : 'This case';

/** How far an item was listed below what it should be. */
function shortfall(fields: Fields): Cents | undefined {
  const [listed, due] = [centsIn(fields, 'LAS'), centsIn(fields, 'SBE')];
  return listed === undefined || due === undefined ? undefined : due - listed;
}

/** The amount and entry type that follow from an encoding or listing error. */
export function differenceEntry(fields: Fields, deposited: boolean): { AMT: Cents; ETYP: EntryType } | undefined {
  const short = shortfall(fields);
  return short === undefined ? undefined : { AMT: Math.abs(short), ETYP: short > 0 === deposited ? 'CR' : 'DB' };
}

/** 24 to 28. An inquiry cannot name its investigation type, so it may be about a case of any amount. */
function leastCents(subject: Subject): Cents {
  if (among(subject, 'NCI') && opensCase(subject.type)) return 0;
  const small = among(subject, 'PAID', 'ERR', 'NOI') || subject.type === 'CA5000' || subject.type === 'CA4000';
  return small ? 1 : USUAL_LEAST_CENTS;
}

const everyMessage: Edit = function* (subject) {
  const { type, fields } = subject;
  const { request } = MESSAGE_TYPES[type];
  if (fields.MTYP !== request) yield error('value', 'MTYP', `${named('MTYP')} must be ${request} in ${type}.`);
  if ((centsIn(fields, 'AMT') ?? 0) < leastCents(subject))
    yield error('amount', 'AMT', `${named('AMT')} must be at least ${dollars(leastCents(subject))}.`);
  if ((centsIn(fields, 'TT') ?? 0) > (centsIn(fields, 'CLT') ?? Infinity))
    yield error('amount', 'TT', 'The bundle total is more than the cash letter total.');
  if (fields.OPEN && fields.CLOS && fields.OPEN > fields.CLOS)
    yield error('value', 'OPEN', 'The case is opened later than it is closed.');
  if ((type === 'CA4000' || type === 'CA7000') && !fields.RREF && !fields.CLED)
    yield error('required', 'RREF', `Either ${named('RREF')} or ${named('CLED')} is required.`);
  if (type === 'CA5100' && among(subject, 'LCLC'))
    yield error('investigation', 'ITYP', `${titleOf(subject)} cannot have a short resolution.`);
  const withEntry = fields.ETYP === 'WDB' || fields.ETYP === 'WCR';
  if (withEntry && type !== 'CA1100') yield error('entry-type', 'ETYP', `${fields.ETYP} is only for CA1100.`);
};

const senders: Edit = function* ({ type, fields, natureOf }) {
  if (fields.SNDR === fields.RCVR) yield error('parties', 'RCVR', 'The sender and the receiver are the same.');
  if (natureOf('SNDR') !== 'depository') return;
  if (isReserveBanksOnly(type)) yield error('parties', 'SNDR', `Only a Reserve Bank may send ${type}.`);
  if (type === 'CA5000' && fields.ETYP !== 'RFI')
    yield error('entry-type', 'ETYP', 'A depository institution may resolve a case only with entry type RFI.');
  const link = TAG_NAMES.find((tag) => tag.startsWith('UDAR') && fields[tag]);
  if (link) yield error('not-allowed', link, `${named(link)} is for the Federal Reserve's use only.`);
};

/** 2, 8, 17, 19, 20, 22, 31 and 32. */
const investigations: Edit = function* (subject) {
  const { type, fields, natureOf } = subject;
  const [title, fromDepository] = [titleOf(subject), natureOf('SNDR') === 'depository'];
  if (among(subject, 'LC', 'LR') && fields.PROD !== 'RTN')
    yield error('investigation', 'PROD', `${title} needs product RTN.`);
  if (among(subject, 'PEA') && fields.PROD !== 'SBD')
    yield error('investigation', 'PROD', `${title} needs product SBD.`);
  if (among(subject, 'RCLM') && fields.RCVR !== TREASURY_RECONCILIATION)
    yield error('parties', 'RCVR', `${title} must go to ${TREASURY_RECONCILIATION}.`);
  if (type === 'CA1100' ? among(subject, 'LCLC', 'ICLC', 'ECLC') : among(subject, 'ICLD', 'NCI', 'DBDL', 'RBDL'))
    yield error('investigation', 'ITYP', `${title} cannot be opened by ${type}.`);
  if (fromDepository && among(subject, 'ICLD', 'NCI', 'DBDL', 'RBDL', 'PEA'))
    yield error('parties', 'SNDR', `Only a Reserve Bank may open ${title}.`);
  if (fromDepository && among(subject, 'EXRC') && fields.ETYP === 'RFI')
    yield error('entry-type', 'ETYP', `Only a Reserve Bank may open ${title} as a request for information.`);
  if (fromDepository && fields.PROD === 'SBD' && !(among(subject, 'PAID', 'ERR') && fields.ETYP === 'RFI'))
    yield error('investigation', 'PROD', 'A case about a savings bond must be PAID or ERR, with entry type RFI.');
  if (among(subject, 'DBDL', 'RBDL'))
    yield warning('investigation', 'ITYP', `${title} is reserved, and not yet in use.`);
};

/** 9, 29 and 30. */
const cashLetterEnds: Edit = function* (subject) {
  const { fields, natureOf } = subject;
  const [sender, from, to] = [natureOf('SNDR'), natureOf('FCL'), natureOf('TCL')];
  if (from === 'depository' && to === 'depository')
    yield error('parties', 'TCL', 'The cash letter must be from or to a Reserve Bank.');
  else if (sender !== 'unknown' && fields.FCL && fields.TCL && from !== 'reserve' && to !== 'reserve')
    yield warning(
      'parties',
      'TCL',
      `The case will be refused unless ${fields.FCL} or ${fields.TCL} is a Reserve Bank.`,
    );
  if (sender !== 'depository' || from !== 'depository') return;
  if (among(subject, 'PAID') && fields.ETYP !== 'RFI')
    yield error('entry-type', 'ETYP', `A depositor may open ${titleOf(subject)} only with entry type RFI.`);
  if (among(subject, 'NCH')) yield error('investigation', 'ITYP', `A depositor cannot open ${titleOf(subject)}.`);
};

/** 1 and 18, and the two small tables that follow the special edits. */
const differences: Edit = function* (subject) {
  const { type, fields, natureOf } = subject;
  const short = shortfall(fields);
  if (short === undefined || !among(subject, 'ENC', 'LST', 'ICLD')) return;
  if (Math.abs(short) !== fields.AMT)
    yield error(
      'amount',
      'AMT',
      `${named('AMT')} must be ${dollars(Math.abs(short))}, the difference between "listed as" and "should be".`,
    );
  let wanted: EntryType | undefined;
  if (among(subject, 'ICLD')) {
    wanted = short > 0 ? 'WCR' : 'WDB';
    if (fields.FCL !== fields.RCVR && fields.FCL !== fields.RESP)
      yield error('parties', 'FCL', `${titleOf(subject)} must go to the bank that sent the cash letter.`);
  } else if (type === 'CA1000' && (natureOf('FCL') === 'reserve') !== (natureOf('TCL') === 'reserve')) {
    wanted = differenceEntry(fields, natureOf('TCL') === 'reserve')?.ETYP;
  }
  if (wanted && short !== 0 && fields.ETYP !== wanted)
    yield error(
      'entry-type',
      'ETYP',
      `${named('ETYP')} must be ${wanted}, since the listed amount is too ${short > 0 ? 'low' : 'high'}.`,
    );
};

/** Table 3, which also holds edit 7. */
const entryType: Edit = function* (subject) {
  const { type, fields, investigation } = subject;
  if (!investigation || (type !== 'CA1000' && type !== 'CA1100')) return;
  const concerned = [type === 'CA1000' ? fields.SNDR : fields.RCVR, fields.RESP];
  const side = fields.FCL && concerned.includes(fields.FCL) ? 'deposited' : 'received';
  const allowed = entryTypesFor(type, investigation, side);
  if (allowed.some((each) => each === fields.ETYP)) return;
  const rule = allowed.length > 0 ? `needs entry type ${allowed.join(' or ')}` : `cannot be opened by ${type}`;
  yield error('entry-type', 'ETYP', `${titleOf(subject)} ${rule} for a bank that ${side} the cash letter.`);
};

export function specialFindings(subject: Subject): Finding[] {
  const ofOpening = opensCase(subject.type) ? [investigations, cashLetterEnds, differences, entryType] : [];
  return [everyMessage, senders, ...ofOpening].flatMap((edit) => [...edit(subject)]);
}
