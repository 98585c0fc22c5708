// The messages that could be written next, filled in as far as our records go.

import { z } from 'zod';
import { keysOf } from '../../../domain/keys.ts';
import {
  entryTypesFor,
  type Fields,
  formOf,
  INVESTIGATIONS,
  type Investigation,
  investigationOf,
  MESSAGE_TYPES,
  type MessageType,
  problemWith,
} from '../../../formats/adjustments/index.ts';
import { id, nothing, operation, Refusal, SUPERVISORS } from '../../core/index.ts';
import { getItem } from '../../records/items/index.ts';
import { getProfile } from '../../settings/profiles/index.ts';
import { type Case, type CaseEvent, isLive } from './case.ts';
import { cashLettersOf, placingOf } from './placing.ts';

export const FOLLOW_UPS = { ours: ['CA4000', 'CA7000'], received: ['CA2000', 'CA6000', 'CA5000'] } as const;

/** Only a Reserve Bank opens PEA, and RCLM goes to the Treasury about an item that was not deposited here. */
const OPENABLE = keysOf(INVESTIGATIONS).filter(
  (each) => each !== 'PEA' && each !== 'RCLM' && entryTypesFor('CA1000', each, 'deposited').length > 0,
);
const ABOUT_A_CASH_LETTER: Investigation[] = ['MCL', 'ECL', 'LCLC', 'ICLC', 'ECLC'];
const ABOUT_A_BUNDLE: Investigation[] = ['MBDL', 'EBDL'];
const PLACING = ['CLT', 'TT', 'SEQ', 'IBEF', 'IAFT'];

/** The facts that the message may carry and that fit their fields. Of the uncertain ones, only those that place an item. */
function fitted(type: MessageType, investigation: Investigation | undefined, facts: Fields): Fields {
  const aboutTheItem = !ABOUT_A_CASH_LETTER.some((each) => each === investigation);
  return Object.fromEntries(
    formOf(type, investigation).flatMap(({ tag, uncertain }) => {
      const value = facts[tag];
      const wanted = !uncertain || (aboutTheItem && PLACING.includes(tag));
      return value === undefined || value === '' || !wanted || problemWith(tag, value) ? [] : [[tag, value]];
    }),
  );
}

function openingDraft(investigation: Investigation, facts: Fields): Fields {
  const entryTypes = entryTypesFor('CA1000', investigation, 'deposited');
  const whole = ABOUT_A_CASH_LETTER.includes(investigation)
    ? facts.CLT
    : ABOUT_A_BUNDLE.includes(investigation)
      ? facts.TT
      : facts.AMT;
  const byDifference = investigation === 'ENC' || investigation === 'LST';
  return fitted('CA1000', investigation, {
    ...facts,
    ITYP: investigation,
    ETYP: entryTypes.length === 1 ? entryTypes[0] : undefined,
    PROD: investigation === 'LC' || investigation === 'LR' ? 'RTN' : 'FWD',
    AMT: byDifference ? undefined : whole,
    LAS: byDifference ? facts.AMT : undefined,
    SBE: investigation === 'ICLC' ? facts.CLT : undefined,
  });
}

/** A draft for each investigation type that a depositor may open, so that the file is read only once. */
export const draftCase = operation(SUPERVISORS, z.object({ itemId: id }), async (context, { itemId }) => {
  const { db } = context;
  const item = await getItem(context, itemId);
  const [file] = await cashLettersOf(db, itemId);
  if (!file) throw new Refusal(`Item ${itemId} has not left in a cash letter, so there is nothing to adjust.`);
  const { name, settings } = await getProfile(db, file.profileId);
  const placing = await placingOf(db, file, itemId);
  const facts: Fields = {
    ...placing,
    SNDR: placing.FCL,
    RCVR: placing.TCL,
    CKNO: item.serial ?? undefined,
    ANO: item.account ?? undefined,
    CNTC: settings.contactName,
    TELE: settings.contactPhone,
  };
  return {
    cashLetter: file.name,
    advice: [
      settings.edits !== 'fed' &&
        `These messages are for the Federal Reserve. Ask ${name} whether it takes them before you send one.`,
      file.test === 1 && 'The cash letter was a test file, which deposits nothing.',
    ].filter((each) => each !== false),
    drafts: OPENABLE.map((investigation) => ({ investigation, fields: openingDraft(investigation, facts) })),
  };
});

/** What ties a later message to its case, whatever a person types. */
export const addressOf = ({ ourRouting, theirRouting, reference, theirReference }: Case): Fields => ({
  SNDR: ourRouting,
  RCVR: theirRouting,
  SREF: reference,
  ...(theirReference && { RREF: theirReference }),
});

export function followUpDrafts(subject: Case, events: CaseEvent[]) {
  if (!isLive(subject)) return [];
  const { fields: opening } = events[0];
  const written = events.findLast(({ kind }) => kind === 'written');
  const { ITYP, AMT, CLED, RESP } = opening;
  const facts = {
    ...addressOf(subject),
    ITYP,
    AMT,
    CLED,
    RESP,
    CNTC: written?.fields.CNTC,
    TELE: written?.fields.TELE,
  };
  return FOLLOW_UPS[subject.origin].map((type) => {
    const usual = {
      ETYP: type === 'CA5000' ? 'RFI' : opening.ETYP,
      OPEN: subject.origin === 'received' ? subject.openedOn : undefined,
      NTRY: type === 'CA6000' ? 'NA' : undefined,
    };
    // An entry type that came with an entry cannot be repeated in a reply.
    if (usual.ETYP === 'WDB' || usual.ETYP === 'WCR') usual.ETYP = undefined;
    const investigation = investigationOf(ITYP);
    return {
      type,
      name: MESSAGE_TYPES[type].name,
      form: formOf(type, investigation),
      fields: fitted(type, investigation, { ...facts, ...usual }),
    };
  });
}

/** The fields of each message, and of a case opened for each investigation type. */
export const listMessageForms = operation(SUPERVISORS, nothing, async () => ({
  messages: keysOf(MESSAGE_TYPES).map((type) => ({ type, name: MESSAGE_TYPES[type].name, fields: formOf(type) })),
  investigations: keysOf(INVESTIGATIONS).map((investigation) => ({
    investigation,
    name: INVESTIGATIONS[investigation],
    fields: formOf('CA1000', investigation),
    depositorsEntryTypes: entryTypesFor('CA1000', investigation, 'deposited'),
  })),
}));
