// A bank's free-text acknowledgement of a cash letter or ACH file. There is no standard for these, and a wrong verdict
// can present checks twice, so only plain statements are read. For anything else the answer is null.
import type { Cents } from '../../domain/money/money.ts';
import { type Acceptance, acceptanceOf } from './acceptance.ts';
import { saysDuplicate } from './duplicate.ts';
import { literal, type Mention, mentionsOf, plain } from './mentions.ts';
import { ITEM, phrase } from './phrases.ts';
import { type Rejection, rejectionOf } from './rejection.ts';
import { agreed, fileCentsOf, fileCountOf, saysItemsTaken } from './totals.ts';

export interface Reply {
  /** `rejected` is of the whole file, and `partly` of some items. Null means that a person must read the reply. */
  verdict: 'accepted' | 'rejected' | 'partly' | null;
  /** The bank says that it has had this file before, so a rejection does not mean that the items are unpaid. */
  duplicate: boolean;
  /** The whole file's item count and total. */
  count: number | null;
  cents: Cents | null;
  rejectedCount: number | null;
  /** Without leading zeros. The reply may have rejected more items than it names. */
  rejectedSequences: string[];
}

interface Words {
  acceptedText: string;
  rejectedText: string;
}

/** `inOurWords` is false for a plain "rejected" where the profile has other words for it. */
type Said = Rejection & { at: number; inOurWords: boolean };

const MAX_CHARACTERS = 2 ** 20;

/** A reply that uses one word more often than this is a report for a person. */
const MAX_MENTIONS = 10_000;

const NAMES_A_PART = phrase`\b(?:${ITEM}|batch|bundle)(?: sequence)?(?: number| no\.?| id)?[ :=#]{1,4}\d`;

const unread = (): Reply => ({
  verdict: null,
  duplicate: false,
  count: null,
  cents: null,
  rejectedCount: null,
  rejectedSequences: [],
});

export function readReply(text: string, words: Words): Reply {
  if (text.length > MAX_CHARACTERS) return unread();
  const reply = plain(text);
  const accepted = plain(words.acceptedText);
  const rejected = plain(words.rejectedText);

  const acceptedMentions = limited(mentionsOf(without(reply, rejected, accepted), literal(accepted)));
  const rest = without(reply, accepted, rejected);
  const ourMentions = limited(mentionsOf(rest, literal(rejected)));
  // With "file rejected" as the profile's words, "2 items rejected" must still be noticed.
  const otherMentions = limited(mentionsOf(blanked(blanked(reply, accepted), rejected), /rejected/g));
  if (!acceptedMentions || !ourMentions || !otherMentions) return unread();

  const rejections: Said[] = [
    ...ourMentions.map((mention) => ({ ...rejectionOf(mention), at: mention.at, inOurWords: true })),
    ...otherMentions.map((mention) => ({ ...rejectionOf(mention), at: mention.at, inOurWords: false })),
  ];
  const duplicate = saysDuplicate(reply);
  const verdict = verdictOf(reply, acceptedMentions.map(acceptanceOf), rejections);

  // Figures that follow the rejection of an item may be that item's.
  const itemsStart = rejections.filter(isOfItems).reduce((first, { at }) => Math.min(first, at), reply.length);
  const summary = reply.slice(0, itemsStart);
  const sequences = rejections.flatMap((said) => (said.of === 'sequences' ? said.sequences : []));
  return {
    verdict: duplicate && verdict === 'accepted' ? null : verdict,
    duplicate,
    count: fileCountOf(summary, { nothingRejected: rejections.every(({ of }) => of === 'nothing') }),
    cents: fileCentsOf(summary),
    rejectedCount: agreed(rejections.flatMap((said) => ('count' in said && said.count !== null ? [said.count] : []))),
    rejectedSequences: [...new Set(sequences)],
  };
}

const isOfItems = ({ of }: Rejection) => of === 'count' || of === 'amount' || of === 'sequences';

function verdictOf(reply: string, acceptances: Acceptance[], rejections: Said[]): Reply['verdict'] {
  const ofFile = rejections.filter(({ of }) => of === 'file' || of === 'unnamed');
  const someTaken = acceptances.includes('all') || acceptances.includes('some') || saysItemsTaken(reply);

  if (ofFile.length > 0) {
    const nothingElseSaid = ofFile.length === rejections.length && acceptances.length === 0 && !someTaken;
    // Under "Item 12", a bare "Rejected" is about that item.
    const isOfWholeFile = ofFile.some(({ of }) => of === 'file') || !NAMES_A_PART.test(reply);
    const inOurWords = ofFile.some((said) => said.inOurWords);
    return nothingElseSaid && isOfWholeFile && inOurWords ? 'rejected' : null;
  }
  if (rejections.some(isOfItems)) {
    const namesItems = rejections.some(({ of }) => of === 'sequences');
    return (namesItems || someTaken) && !acceptances.includes('none') ? 'partly' : null;
  }
  const allAccepted = acceptances.length > 0 && acceptances.every((acceptance) => acceptance === 'all');
  const nothingRejected = rejections.every(({ of, inOurWords }) => of === 'nothing' && !inOurWords);
  return allAccepted && nothingRejected ? 'accepted' : null;
}

/** Null when there are too many. */
function limited(mentions: Iterable<Mention>): Mention[] | null {
  const found: Mention[] = [];
  for (const mention of mentions) {
    if (found.push(mention) > MAX_MENTIONS) return null;
  }
  return found;
}

/** Hides whole uses of the words, and keeps every other character in its place. */
function blanked(text: string, words: string): string {
  const whole = new RegExp(`(?<![a-z\\d])${literal(words).source}`, 'g');
  return text.replace(whole, (found) => '~'.repeat(found.length));
}

/** One of the profile's texts can hold the other, as "not accepted" holds "accepted". The longer one wins. */
function without(text: string, longer: string, sought: string): string {
  return longer !== sought && longer.includes(sought) ? blanked(text, longer) : text;
}
