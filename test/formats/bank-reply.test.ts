import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { dollars } from '../../src/domain/money/money.ts';
import { readReply } from '../../src/formats/bank-reply/index.ts';

const USUAL = { acceptedText: 'accepted', rejectedText: 'rejected' };
const MEGABYTE = 2 ** 20;
const read = (text: string) => readReply(text, USUAL);

test.each([
  'FILE ACCEPTED',
  'FILE_ACCEPTED',
  'Your file 0001.x937 has been accepted.',
  'No errors found, file accepted',
  'Status: Accepted\r\nItem count: 3',
  '10 items accepted',
  'Accepted with no errors',
  'Accepted 03/02/2026',
])('%j is accepted', (text) => {
  expect(read(text).verdict).toBe('accepted');
});

test.each([
  'REJECTED',
  '*** FILE REJECTED ***',
  'File rejected: bad image',
  'File rejected: 3 items out of balance',
  'File rejected: 010402 Destination R/T has invalid check digit',
  'Your file 0001.x937 was rejected because it is out of balance.',
  'File: 0001.x937\nStatus: Rejected\nItem count: 3',
  'File status: REJECTED',
  'Cash letter rejected. Item 12 has no image.',
])('%j is rejected as a whole', (text) => {
  expect(read(text).verdict).toBe('rejected');
});

test.each([
  '',
  'Received.',
  '3 items processed, 0 items rejected',
  'Accepted: 1. Rejected: 0.',
  'File accepted, no items rejected',
  '0 items rejected',
  'Rejected: 0',
  'Rejected: 000000',
  'Rejected: none',
  'Rejected\n0',
  'Rejected amount: $0.00',
  'Files rejected: 0',
  'File rejected: no',
  'File rejected: 0',
  'The file was not rejected.',
  'No file was rejected.',
  'If the file is rejected, call us.',
  'One check in your deposit was rejected.',
  'Batch 2 rejected',
  'Item: 12\nStatus: Rejected',
  'Rejected items',
  'Total items 3 rejected 1',
  '2 items rejected',
  'Accepted: 0. Rejected: 3.',
  'File accepted. File rejected.',
  '<Accepted>3</Accepted><ItemsRejected>1</ItemsRejected>',
  'The file was not accepted.',
  'The file has not yet been accepted.',
  "The file wasn't accepted.",
  'The file will be accepted once it balances.',
  'unaccepted',
  'Accepted: 0',
  'Accepted: false',
  'Accepted amount: $0.00',
  '0 items accepted',
  '2 of 3 items accepted',
  'Partially accepted',
  'Accepted with errors',
  'Item 12 accepted',
  'Accepted. This file was already received.',
])('%j is left to a person', (text) => {
  expect(read(text).verdict).toBeNull();
});

test.each([
  { text: '3 items processed, 1 item rejected', rejectedCount: 1, rejectedSequences: [] },
  { text: 'Accepted: 2. Rejected: 10.', rejectedCount: 10, rejectedSequences: [] },
  { text: 'Accepted: 3 Rejected: 1', rejectedCount: 1, rejectedSequences: [] },
  { text: 'Items accepted: 5,000\nItems rejected: 1,000', rejectedCount: 1000, rejectedSequences: [] },
  { text: 'File accepted. 2 of 9 items were rejected.', rejectedCount: 2, rejectedSequences: [] },
  { text: 'File accepted. Rejected amount: $0.05', rejectedCount: null, rejectedSequences: [] },
  { text: 'item 12 rejected', rejectedCount: null, rejectedSequences: ['12'] },
  { text: 'Rejected item: 000000000000120', rejectedCount: null, rejectedSequences: ['120'] },
  { text: 'Items 007, 8 and 9 were rejected', rejectedCount: null, rejectedSequences: ['7', '8', '9'] },
  {
    text: '2 items rejected\nSequence number 0041 rejected: too dark\nItem #42 rejected',
    rejectedCount: 2,
    rejectedSequences: ['41', '42'],
  },
])('$text is partly rejected', ({ text, ...expected }) => {
  expect(read(text)).toMatchObject({ verdict: 'partly', ...expected });
});

test.each([
  ['3 items processed, 0 items rejected', 'processed', 'rejected', null],
  ['3 items processed, 0 items rejected', 'processed', 'file rejected', 'accepted'],
  ['3 items processed, 2 items rejected', 'processed', 'file rejected', 'partly'],
  ['3 items processed, 0 items rejected', '0 items rejected', 'rejected', 'accepted'],
  ['3 items processed, 10 items rejected', '0 items rejected', 'rejected', 'partly'],
  ['The file was not accepted', 'accepted', 'not accepted', 'rejected'],
  ['NACK', 'ACK', 'NACK', 'rejected'],
  ['STATUS=(A)', 'status=(a)', 'status=(r)', 'accepted'],
  ['File rejected', 'accept', 'reject', 'rejected'],
  ['File rejected', 'ok', 'failed', null],
  ['File accepted', '', '', null],
])('%j with the words %j and %j is %s', (text, acceptedText, rejectedText, verdict) => {
  expect(readReply(text, { acceptedText, rejectedText }).verdict).toBe(verdict);
});

test.each([
  ['File rejected: duplicate', true],
  // The Federal Reserve's message for its edit 909920.
  ['909920 Duplicate Cash Letter Items/Amount and first ISN', true],
  ['This file is a duplicate of 0001.x937', true],
  ['The file has already been received.', true],
  ['Not accepted: duplicate file', true],
  ['File could not be processed because it was previously submitted', true],
  ['Item 12 rejected: duplicate', false],
  ['Duplicate item 12', false],
  ['Duplicate file check: passed', false],
  ['The file is not a duplicate', false],
  ['Duplicates: 0', false],
])('whether %j calls the file a duplicate is %s', (text, duplicate) => {
  expect(read(text).duplicate).toBe(duplicate);
});

test.each([
  ['Accepted. Item count: 3. Total amount: $1,234.56.', 3, 123_456],
  ['File accepted. 3 items, $1,234.56', 3, 123_456],
  ['Total items: 1,200 File total: 19.99', 1200, 1999],
  ['3 items processed, 0 items rejected', 3, null],
  ['3 items processed, 1 item rejected', null, null],
  ['Items received: 4\nTotal: $40.00\nItem 2 rejected\nTotal: $10.00', 4, 4000],
  ['Rejected item count: 2\nRejected total: $5.00', null, null],
  ['Batch item count: 2\nBatch total: $5.00', null, null],
  ['Item count: 2\nTotal: $5.00\nItem count: 3\nTotal: $6.00', null, null],
  ['Total amount: 000000123456', null, null],
  ['Total amount: $1.234', null, null],
  ['Total amount: -$5.00', null, null],
  ['Total debit amount: $5.00', null, null],
  ['Accepted: 03/02/2026', null, null],
])('%j gives the count %s and the cents %s', (text, count, cents) => {
  expect(read(text)).toMatchObject({ count, cents });
});

test('a reply of more than a megabyte has no verdict', () => {
  expect(read('File accepted'.padEnd(MEGABYTE)).verdict).toBe('accepted');
  expect(read('File accepted'.padEnd(MEGABYTE + 1)).verdict).toBeNull();
});

test.each([
  ' ',
  '0',
  '1,',
  '1, ',
  'rejected ',
  'item 1 ',
  'total: $1',
  'no duplicate ',
  `${'1, '.repeat(70)}rejected `,
])('a megabyte of %j is read quickly', (piece) => {
  const started = performance.now();
  read(piece.repeat(MEGABYTE / piece.length));
  // Quadratic work on a megabyte would take many minutes.
  expect(performance.now() - started).toBeLessThan(10_000);
});

test('a summary gives back its figures, and is never a verdict on the whole file', () => {
  const summary = fc.record({
    taken: fc.integer({ min: 1, max: 50_000 }),
    rejectedCount: fc.oneof(fc.constant(0), fc.nat(50_000)),
    cents: fc.integer({ min: 0, max: 9_999_999_999 }),
    gap: fc.constantFrom('\n', '\r\n', '. ', '; ', ' | '),
    wording: fc.constantFrom('N items rejected', 'Rejected: N', 'REJECTED ITEMS = N', 'Items rejected:    N'),
  });
  fc.assert(
    fc.property(summary, ({ taken, rejectedCount, cents, gap, wording }) => {
      const count = taken + rejectedCount;
      const lines = [
        `Item count: ${count}`,
        `Total amount: ${dollars(cents)}`,
        `Accepted: ${taken}`,
        wording.replace('N', String(rejectedCount)),
      ];
      const verdict = rejectedCount > 0 ? 'partly' : null;
      expect(read(lines.join(gap))).toMatchObject({ verdict, count, cents, rejectedCount });
    }),
    { seed: 937, numRuns: 300 },
  );
});

test('a verdict on the whole file needs its own word and not the other', () => {
  const word = fc.constantFrom('accepted', 'rejected', 'file', 'item', 'not', '0', '12', ':', '.', '\n', '$0.00');
  fc.assert(
    fc.property(fc.array(word, { maxLength: 6 }), (words) => {
      const { verdict } = read(words.join(' '));
      if (verdict !== 'accepted' && verdict !== 'rejected') return;
      expect(words).toContain(verdict);
      expect(words).not.toContain(verdict === 'accepted' ? 'rejected' : 'accepted');
    }),
    { seed: 937, numRuns: 1000 },
  );
});
