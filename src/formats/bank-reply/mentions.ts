// Finds words in a reply with the text around them. That text is short, which keeps every later match linear.

/** Room for a subject, a file's name and a verb, or for a list of a dozen sequence numbers. */
const CONTEXT_CHARACTERS = 240;

/** A comma between digits groups thousands or parts a list, and a point inside a word is part of a name or amount. */
const CLAUSE_END = /[\n;|!]|\.(?= |$)|(?<!\d),|,(?! ?(?:and )?\d)/;

export interface Mention {
  /** Where it starts in the text. */
  at: number;
  /** The rest of its clause on each side, trimmed. */
  before: string;
  after: string;
  /** What follows it, whatever the clause. */
  onward: string;
  /** Whether it is only part of a longer word, as in "unaccepted". */
  embedded: boolean;
}

/** Lower case, with single spaces and no blank lines. */
export function plain(text: string): string {
  return text
    .toLowerCase()
    .replaceAll('’', "'")
    .replace(/[\s_]+/g, (gap) => (/[\r\n]/.test(gap) ? '\n' : ' '))
    .trim();
}

/** Matches the words as they are, and a stem such as "reject" in its past tense too. */
export function literal(words: string): RegExp {
  const escaped = words.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return words === '' ? /(?!)/g : new RegExp(`${escaped}(?:e?d)?`, 'g');
}

const isOneWord = (pair: string) => /^[a-z\d]{2}$/.test(pair);

export function* mentionsOf(text: string, pattern: RegExp): Generator<Mention> {
  for (const match of text.matchAll(pattern)) {
    const at = match.index;
    const end = at + match[0].length;
    const leading = text.slice(Math.max(0, at - CONTEXT_CHARACTERS), at).split(CLAUSE_END);
    const onward = text.slice(end, end + CONTEXT_CHARACTERS);
    // A clause whose start is out of sight is marked, so that nothing takes its middle for its subject.
    const isCut = leading.length === 1 && at > CONTEXT_CHARACTERS;
    const clause = leading[leading.length - 1].trim();
    const joinsLeft = at > 0 && isOneWord(text.slice(at - 1, at + 1));
    const joinsRight = isOneWord(text.slice(end - 1, end + 1));
    yield {
      at,
      before: isCut ? `…${clause}` : clause,
      after: onward.split(CLAUSE_END, 1)[0].trim(),
      onward,
      embedded: joinsLeft || joinsRight,
    };
  }
}
