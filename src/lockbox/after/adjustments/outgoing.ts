// Opening a case and following it up. A message's bytes are stored with it, and every download gives those bytes.

import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { messageOf } from '../../../domain/errors.ts';
import {
  centsIn,
  checkMessage,
  differenceEntry,
  type Fields,
  isError,
  MESSAGE_TYPES,
  type Message,
  type MessageType,
  readMessages,
  TAG_NAMES,
  textIn,
  writeMessage,
} from '../../../formats/adjustments/index.ts';
import { fromJson, toJson } from '../../../store/json.ts';
import { action, byId, type Change, type Download, found, id, Refusal, SUPERVISORS } from '../../core/index.ts';
import { getItem } from '../../records/items/index.ts';
import { today } from '../../settings/organisation/index.ts';
import { addCase, type Case, eventsOf, getCase, isLive, LIVE_STATES, updateCase } from './case.ts';
import { addressOf, FOLLOW_UPS, followUpDrafts } from './drafts.ts';
import { cashLettersOf } from './placing.ts';

/** Amounts in cents, dates as YYYY-MM-DD and the rest as text. A blank or null field is left out. */
const givenFields = z
  .partialRecord(z.enum(TAG_NAMES), z.union([z.string().trim().max(200), z.int()]).nullable())
  .default({});
const filledIn = (fields: z.output<typeof givenFields>): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => (value ?? '') !== ''));

/** One end of every message is a Reserve Bank, and it is never us. */
const partiesOf = (fields: Fields) => ({ reserveBanks: [String(fields.RCVR)] });

function requireReadBack(bytes: Uint8Array, fileName: string, { type, fields }: Message): void {
  const [read, ...more] = readMessages(bytes, fileName, partiesOf(fields));
  const same = more.length === 0 && read.type === type && isDeepStrictEqual(read.fields, fields);
  const problem = read.findings.find(isError)?.message ?? (same ? null : 'It does not say what was meant.');
  if (problem) throw new Refusal(`${fileName} failed its check, so it cannot be sent. ${problem}`);
}

function bytesOf(message: Message, correlation: string): Uint8Array {
  try {
    return writeMessage(message, { ...partiesOf(message.fields), correlation });
  } catch (error) {
    throw new Refusal(messageOf(error));
  }
}

async function addMessage(change: Change, subject: Case, type: MessageType, given: Fields) {
  const { db, user, clock, note } = change;
  const fields = { ...given, ...addressOf(subject), MTYP: MESSAGE_TYPES[type].request };
  const bytes = bytesOf({ type, fields }, subject.reference.slice(-8));
  const fileName = `${subject.reference}-${(await eventsOf(db, subject.id)).length + 1}-${type}.txt`;
  requireReadBack(bytes, fileName, { type, fields });
  const findings = checkMessage({ type, fields }, partiesOf(fields));
  const { id: messageId } = await db
    .insertInto('adjustmentEvents')
    .values({
      caseId: subject.id,
      at: clock().toISOString(),
      actor: user.name,
      kind: 'written',
      type,
      fields: toJson<Record<string, string | number>>(fields),
      findings: toJson(findings.map(({ severity, message }) => ({ severity, message }))),
      fileName,
      bytes,
    })
    .returning('id')
    .executeTakeFirstOrThrow();
  note({
    itemId: subject.itemId ?? undefined,
    detail: `Adjustment ${subject.reference}: ${MESSAGE_TYPES[type].name}.`,
  });
  return { id: subject.id, reference: subject.reference, messageId, warnings: findings.map(({ message }) => message) };
}

/** For an encoding or listing error, an amount or entry type that is left out is worked out from the difference. */
export const openCase = action(
  'adjustment.open',
  SUPERVISORS,
  z.object({ itemId: id, fields: givenFields }),
  async (change, { itemId, fields: given }) => {
    const { accountId } = await getItem(change, itemId);
    if ((await cashLettersOf(change.db, itemId)).length === 0)
      throw new Refusal(`Item ${itemId} has not left in a cash letter, so there is nothing to adjust.`);
    const typed = filledIn(given);
    const deposited = typed.FCL === typed.SNDR || typed.FCL === typed.RESP;
    const fields =
      typed.ITYP === 'ENC' || typed.ITYP === 'LST' ? { ...differenceEntry(typed, deposited), ...typed } : typed;
    const investigation = textIn(fields, 'ITYP') ?? '';
    const twin = await change.db
      .selectFrom('adjustmentCases')
      .select('reference')
      .where('itemId', '=', itemId)
      .where('origin', '=', 'ours')
      .where('investigation', '=', investigation)
      .where('state', 'in', LIVE_STATES)
      .executeTakeFirst();
    if (twin)
      throw new Refusal(`Case ${twin.reference} is already open for this. Follow it up, or cancel it first.`, 'stale');
    const subject = await addCase(change, {
      ourRouting: textIn(fields, 'SNDR') ?? '',
      theirRouting: textIn(fields, 'RCVR') ?? '',
      origin: 'ours',
      itemId,
      accountId,
      investigation,
      cents: centsIn(fields, 'AMT'),
    });
    return addMessage(change, subject, 'CA1000', fields);
  },
);

const LEADS_TO: Partial<Record<MessageType, Case['state']>> = {
  CA2000: 'acknowledged',
  CA6000: 'acknowledged',
  CA5000: 'resolved',
  CA7000: 'cancelled',
};

/** A field that is not mentioned takes its value from the case's draft. */
export const followUp = action(
  'adjustment.follow-up',
  SUPERVISORS,
  z.object({ id, type: z.enum([...FOLLOW_UPS.ours, ...FOLLOW_UPS.received]).default('CA4000'), fields: givenFields }),
  async (change, { id: caseId, type, fields }) => {
    const subject = await getCase(change, caseId);
    if (!isLive(subject)) throw new Refusal(`Case ${subject.reference} is already ${subject.state}.`, 'stale');
    const draft = followUpDrafts(subject, await eventsOf(change.db, caseId)).find((each) => each.type === type);
    if (!draft) {
      const whose = subject.origin === 'ours' ? 'received' : 'opened';
      throw new Refusal(`"${MESSAGE_TYPES[type].name}" is for the bank that ${whose} the case to send.`);
    }
    const written = await addMessage(change, subject, type, filledIn({ ...draft.fields, ...fields }));
    const state = LEADS_TO[type] ?? subject.state;
    const closedOn = LIVE_STATES.includes(state) ? null : await today(change);
    await updateCase(change.db, subject, { state, closedOn, attention: null });
    return written;
  },
);

export const downloadMessage = action(
  'adjustment.download',
  SUPERVISORS,
  byId,
  async (change, { id: messageId }): Promise<Download> => {
    const row = await change.db
      .selectFrom('adjustmentEvents')
      .selectAll()
      .where('id', '=', messageId)
      .executeTakeFirst();
    const subject = await getCase(change, row?.caseId ?? null);
    const { bytes, fileName, type, fields } = found(row, 'message');
    if (!bytes || !fileName) throw new Refusal('Only a message that was written here can be saved.');
    requireReadBack(bytes, fileName, { type: type as MessageType, fields: fromJson(fields) });
    change.note({ itemId: subject.itemId ?? undefined, detail: `Saved ${fileName}.` });
    return { fileName, type: 'text/plain', content: bytes };
  },
);
