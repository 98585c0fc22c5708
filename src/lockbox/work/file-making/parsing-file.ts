// Parsing files, by which two sites compare how they split on-us fields.

import { z } from 'zod';
import { decideConversion } from '../../../domain/conversion/conversion.ts';
import type { ConversionOverride } from '../../../domain/conversion/overrides.ts';
import { readParsingFile, writeParsingFile } from '../../../formats/bank-directory/index.ts';
import { toCsv } from '../../../formats/spreadsheet/csv.ts';
import { fromJson } from '../../../store/json.ts';
import { ADMINISTRATORS, byId, operation, SUPERVISORS, upload } from '../../core/index.ts';
import { getBatch } from '../../records/batches/index.ts';
import { itemRows, loadItems, micrOf } from '../../records/items/index.ts';
import { allBanks, asText, hasFullDirectory } from '../../settings/directory/index.ts';
import { getOrganisation } from '../../settings/organisation/index.ts';

/** A batch's checks as a parsing file, for another site's parser. */
export const parsingFile = operation([...SUPERVISORS, ...ADMINISTRATORS], byId, async (context, { id: batchId }) => {
  await getBatch(context, batchId);
  const rows = (await itemRows(context.db, batchId)).filter(
    ({ status, routing }) => ['ready', 'sent'].includes(status) && /^\d{9}$/.test(routing ?? ''),
  );
  const items = (
    await loadItems(
      context.db,
      rows.map((row) => row.id),
    )
  ).map((item) => {
    const onUs = micrOf(item).text.split('$')[0].split('#')[2].trim();
    return {
      routing: item.routing ?? '',
      onUs: onUs.length > 20 ? onUs.replaceAll(' ', '') : onUs,
      cents: item.cents ?? 0,
      reference: String(item.id),
    };
  });
  return asText(`parsing-${batchId}.txt`, Buffer.concat([...writeParsingFile(items)]));
});

/** Says how each line of a parsing file would be converted. It changes nothing. */
export const tryParsingFile = operation(ADMINISTRATORS, z.object({ file: upload }), async ({ db }, { file }) => {
  const { items, problems } = readParsingFile(file.bytes, file.name);
  const banks = await allBanks(db);
  const listedBanksOnly = await hasFullDirectory(db);
  const overrides = (await db.selectFrom('conversionOverrides').select('entry').execute()).map(
    ({ entry }) => fromJson(entry) as ConversionOverride,
  );
  const { sample } = await getOrganisation(db);
  const rows = items.map(({ routing, onUs, cents, reference }) => {
    const check = { micr: `#${routing}# ${onUs}`, keyed: false, cents, widthInches: null };
    const decision = decideConversion(check, {
      entryClass: 'ARC',
      bankOf: (each) => banks.get(each),
      listedBanksOnly,
      overrides,
      sample,
    });
    return decision.convert
      ? [reference, 'yes', decision.routing, decision.account, decision.serial, '']
      : [reference, 'no', routing, '', '', decision.reasons.map(({ message }) => message).join(' ')];
  });
  return {
    csv: toCsv([['reference', 'converts', 'routing', 'account', 'serial', 'reason'], ...rows]),
    count: rows.length,
    problems,
  };
});
