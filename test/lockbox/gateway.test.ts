import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { validate } from '../../src/formats/nacha/index.ts';
import {
  convertGatewayFile,
  downloadConversion,
  listConversions,
  saveGatewaySettings,
  showConversion,
  showGatewaySettings,
} from '../../src/lockbox/after/gateway/index.ts';
import { importInvoices } from '../../src/lockbox/work/set-up/index.ts';
import {
  achFile,
  achReturn,
  advice,
  columns,
  crossBorder,
  envelope,
  iat,
  linesOf,
  mt103,
  mt198,
  OPERATOR,
} from '../formats/gateway/files.ts';
import { sampleDesk } from '../support/desk.ts';

async function gatewayDesk() {
  const desk = await sampleDesk();
  const { supervisor, administrator } = desk;
  const upload = (text) => ({ name: 'in.txt', bytes: Buffer.from(text) });
  return {
    ...desk,
    upload,
    async convert(text) {
      const conversion = await convertGatewayFile(supervisor, { file: upload(text) });
      const bytes = conversion.outputName && (await downloadConversion(supervisor, conversion)).content;
      return { ...conversion, bytes, lines: bytes && linesOf(bytes) };
    },
    itemsOf: async ({ id }) => (await showConversion(supervisor, { id })).items,
    set: async (changes) =>
      saveGatewaySettings(administrator, { ...(await showGatewaySettings(administrator, {})), ...changes }),
  };
}

const outcomes = ({ items }) => items.map(({ outcome }) => outcome);
const incoming = envelope('103', [mt103()], '108,50');
const FIRST_TRACE = '990000040000001';

test('a payment goes from ACH to SWIFT, is returned, and comes back with its original trace number', async () => {
  const { convert, itemsOf } = await gatewayDesk();
  const sent = await convert(achFile([crossBorder({ sequence: 77 })]));
  const reference = sent.lines[1].slice(':20:'.length);
  const back = await convert(envelope('198', [mt198(reference, '/EG07/USD125,50')], '125,50'));
  expect(back.lines.slice(0, 4).map((line) => line.trimEnd())).toEqual([
    '101 990000013 9900000422603031000A094101                                              DE000042',
    '5200SAMPLE WATER CO FV3               US1000000001PBRREFUND    EURUSD260304   1990000040000001',
    '621990000026DE3200000000000010000012550CREDIT NOTE 7  ERIKA SAMPLE            1990000040000001',
    '799R04990000020000077      99000004SAMPDEB01230000012550000000000012550        990000040000001',
  ]);
  expect(await itemsOf(sent)).toMatchObject([
    { returnedOn: '2026-03-03', returnReason: expect.stringMatching(/^R04/) },
  ]);
  const again = await convert(envelope('198', [mt198(reference, '/EG01/', 'BACK-2'), mt198('NONE', '/EG01/')], '0,'));
  expect([outcomes(again), again.bytes]).toEqual([['repeated', 'set-aside'], null]);
});

test('an IAT return repeats the seven addenda, and shows what the exchange lost', async () => {
  const { convert } = await gatewayDesk();
  const batch = iat({ sequence: 9 });
  const [{ reference }] = (await convert(achFile([batch]))).items;
  const back = await convert(envelope('198', [mt198(reference, '/EG01/\nUSD2480,')], '2480,'));
  expect(await validate(back.bytes)).toMatchObject({ returns: 1, creditCents: 248000, findings: [] });
  expect(columns(back.lines[2], 1, 12)).toBe('631990000026');
  expect(back.lines.slice(3, 10)).toEqual(batch.slice(2, 9).map((record) => `${record.slice(0, 87)}0000001`));
  expect(columns(back.lines[10], 1, 45)).toBe('799R02990000020000009      990000040000250000');
  expect(back.items[0].reason).toBe('It returns $2,480.00 of a payment of $2,500.00.');
});

test.each([
  ['21', 'R02', 'EG01', 0],
  ['22', 'R24', 'EG09', 1],
])('an ACH return (code %s, %s) becomes an MT198 with the stored reference', async (code, reason, foreign, alarms) => {
  const { convert } = await gatewayDesk();
  await convert(incoming);
  const short = achReturn({ originalTrace: FIRST_TRACE, cents: 10849 });
  const back = await convert(achFile([short, achReturn({ originalTrace: FIRST_TRACE, code, reason, sequence: 2 })]));
  expect(back.lines[0]).toMatch(/^\{1:F01SAMPDEF0.*\{2:O198.*\{902:260306\}\{903:93\}\}/);
  expect(back.lines.slice(2, 8)).toEqual([
    ':12:093',
    ':21:SAMPLE-1',
    ':11R:103',
    '260303',
    '0000000042',
    `:79:/${foreign}/USD108,50`,
  ]);
  expect([outcomes(back), back.needsPerson]).toEqual([['set-aside', 'converted'], 1 + alarms]);
});

test('malformed payments are set aside with reasons, and the file and the day still balance', async () => {
  const { convert, supervisor } = await gatewayDesk();
  const outgoing = await convert(
    achFile([
      crossBorder({ cents: 100 }),
      crossBorder({ cents: 20, sequence: 2, account: 'DE33000000000000123456' }),
      crossBorder({ cents: 3, sequence: 3, code: '27' }),
      crossBorder({ cents: 4000, sequence: 4, routing: '990000043' }),
      crossBorder({ cents: 50000, sequence: 5, country: '1?' }),
    ]),
  );
  expect(outgoing.items.map(({ reason }) => reason)).toEqual([
    null,
    ...['IBAN', 'debit', 'check digit', 'destination country'].map((cause) => expect.stringContaining(cause)),
  ]);
  await convert(envelope('103', [mt103(), mt103({ f20: 'SAMPLE-2', f59: null })], '217,'));
  const { days, conversions } = await listConversions(supervisor, {});
  expect(conversions[1]).toMatchObject({ in: { count: 5, cents: 54123 }, out: { cents: 100 }, balanced: true });
  expect(days).toMatchObject([
    {
      businessDate: '2026-03-03',
      in: { count: 7, cents: 54123 + 21700 },
      out: { count: 2, cents: 100 + 10850 },
      setAside: { count: 5, cents: 54023 + 10850 },
      balanced: true,
    },
  ]);
});

test('a file whose controls disagree, or that is of neither kind, leaves nothing behind', async () => {
  const { convert, supervisor } = await gatewayDesk();
  await expect(convert(achFile([crossBorder()]).replace('0000012550', '0000012551'))).rejects.toThrow(/^in.txt.*total/);
  await expect(convert('account,amount\n')).rejects.toThrow('in.txt is neither');
  expect((await listConversions(supervisor, {})).conversions).toEqual([]);
});

test('a repeated file is refused however it is saved, and a repeated payment wherever it is', async () => {
  const { convert, time } = await gatewayDesk();
  const file = achFile([crossBorder()]);
  await convert(file);
  await convert(incoming);
  await expect(convert(file.replaceAll('\n', '\r\n'))).rejects.toThrow(
    'already taken in on 2026-03-03, as conversion 1',
  );
  const second = crossBorder({ sequence: 2 });
  expect(outcomes(await convert(achFile([crossBorder(), second, second], 'B')))).toEqual([
    'repeated',
    'converted',
    'repeated',
  ]);
  expect(outcomes(await convert(envelope('103', [mt103({ f32A: '260305USD1,' })], '1,')))).toEqual(['repeated']);
  expect(outcomes(await convert(envelope('103', [mt103()], '108,50', 'SAMPFRP0')))).toEqual(['converted']);
  time.now = new Date('2028-03-03T15:00:00Z');
  await expect(convert(incoming)).rejects.toThrow('already taken in');
});

test('the same file converts again for only the items that have been put right', async () => {
  const { convert, set } = await gatewayDesk();
  const file = achFile([crossBorder(), crossBorder({ sequence: 2, country: 'FR', routing: OPERATOR })]);
  await set({ correspondent: '' });
  expect(outcomes(await convert(file))).toEqual(['converted', 'set-aside']);
  await set({ partners: ['DE SAMPDEF0 990000042', `fr sampfrp0 ${OPERATOR}`], framing: 'fin' });
  const again = await convert(file);
  expect(outcomes(again)).toEqual(['repeated', 'converted']);
  expect(again.lines[0]).toContain('{2:I103SAMPFRP0XXXXN}');
});

test('a credit advice becomes an MT910 and settles its file, and another amount settles nothing', async () => {
  const { convert, itemsOf } = await gatewayDesk();
  const sent = await convert(achFile([crossBorder(), crossBorder({ sequence: 2, cents: 50 })]));
  const settledOn = async () => (await itemsOf(sent)).map((item) => item.settledOn);
  const wrong = await convert(achFile([advice({ cents: 12599 })], '1'));
  expect([wrong.needsPerson, wrong.lines[2], await settledOn()]).toEqual([1, ':21:NONREF', [null, null]]);
  const right = await convert(achFile([advice({ cents: 12600 })], '2'));
  expect(right.lines[0]).toMatch(/\{2:O910.*\{108:\d+\}\{903:00\}\}/);
  expect(right.lines.slice(2, 8)).toEqual([
    `:21:${sent.items[0].reference}`,
    ':25:990000042',
    ':32A:260304USD126,00',
    ':52A:SAMPUS30',
    ':56D://FW990000026',
    'SAMPLE BANK',
  ]);
  expect([right.needsPerson, await settledOn()]).toEqual([0, ['2026-03-04', '2026-03-04']]);
});

test('a debit advice settles incoming payments, and no message goes out', async () => {
  const { convert, itemsOf } = await gatewayDesk();
  const taken = await convert(incoming);
  const advised = await convert(achFile([advice({ cents: 10850, code: '82' })], '1'));
  expect(advised).toMatchObject({ bytes: null, recorded: { count: 1, cents: 10850 }, balanced: true, needsPerson: 0 });
  expect(await itemsOf(taken)).toMatchObject([{ settledOn: '2026-03-04' }]);
});

test('a payment is ready to post only when a whole word names one customer account', async () => {
  const { convert, supervisor, upload, db } = await gatewayDesk();
  const file = upload('account,invoice\n4400123,A\n4400123,B\n44-00999,C\n7001,D\n10850,E\n');
  await importInvoices(supervisor, { customerId: 1, file });
  const texts = ['/RFB/04400123.', 'NO.4400999 FOR 108.50', '44001234', '4400123 AND 4400999', 'THANK YOU'];
  const payments = texts.map((f70, at) => mt103({ f20: `SAMPLE-${at}`, f70 }));
  const { items } = await convert(envelope('103', payments, '542,50'));
  expect(items.map(({ customerAccount }) => customerAccount)).toEqual(['4400123', '44-00999', null, null, null]);
  await convert(achFile([achReturn({ originalTrace: FIRST_TRACE })]));
  expect(
    await db.selectFrom('gatewayItems').selectAll().where('customerId', '=', 1).orderBy('id').execute(),
  ).toMatchObject([
    { payer: 'ERIKA SAMPLE-MUSTERFRAU', reference: 'SAMPLE-0', cents: 10850, returnedOn: '2026-03-03' },
    { businessDate: '2026-03-03', returnedOn: null },
  ]);
});

test('whatever the amounts, the NACHA controls come to what the good messages do', async () => {
  const { convert, time } = await gatewayDesk();
  const written = (cents) => `${cents / 100n},${String(cents % 100n).padStart(2, '0')}`;
  const sum = (all) => all.reduce((total, [cents]) => total + cents, 0n);
  const payment = fc.tuple(fc.bigInt(1n, 9_999_999_999n), fc.boolean());
  let serial = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(payment, { minLength: 1, maxLength: 6 }), async (payments) => {
      time.now = new Date(time.now.getTime() + 86_400_000);
      const texts = payments.map(([cents, isGood]) =>
        mt103({ f20: `P${serial++}`, f32A: `260304USD${written(cents)}`, ...(isGood ? {} : { f57D: null }) }),
      );
      const result = await convert(envelope('103', texts, written(sum(payments))));
      const good = sum(payments.filter(([, isGood]) => isGood));
      const control = result.lines?.find((line) => line.startsWith('90'));
      expect(BigInt(control ? columns(control, 44, 55) : 0)).toBe(good);
      expect(BigInt(result.setAside.cents)).toBe(sum(payments) - good);
    }),
    { seed: 198, numRuns: 20 },
  );
});

test('roles, account limits and sample data bound the gateway', async () => {
  const { operator, supervisor, upload, set, convert } = await gatewayDesk();
  const limited = { ...supervisor, user: { ...supervisor.user, accountIds: [1] } };
  await expect(convertGatewayFile(operator, { file: upload(incoming) })).rejects.toThrow('role');
  await expect(listConversions(limited, {})).rejects.toThrow('every account');
  await expect(showGatewaySettings(supervisor, {})).rejects.toThrow('role');
  await expect(set({ bic: 'SAMPUS33' })).rejects.toThrow('test files');
  await expect(set({ partners: ['DE SAMPDEF0'] })).rejects.toThrow('a routing number on each line');
  const { id } = await convert(incoming);
  expect(String(Buffer.from((await downloadConversion(supervisor, { id, original: true })).content))).toBe(incoming);
});
