// Who the gateway is in each network, and whom it deals with.

import { z } from 'zod';
import { routingSchema } from '../../../domain/conversion/bank.ts';
import { isSampleRouting, isUsRouting } from '../../../domain/micr/routing.ts';
import { ENTRY_CLASSES, type Gateway, type Partner, SAMPLE_GATEWAY } from '../../../formats/gateway/index.ts';
import { FRAMINGS, type Framing, isBic, isTestBic } from '../../../formats/swift/index.ts';
import type { Database } from '../../../store/schema.ts';
import {
  ADMINISTRATORS,
  action,
  differences,
  formGroup,
  getStored,
  line,
  nothing,
  operation,
  putStored,
  Refusal,
} from '../../core/index.ts';
import { getOrganisation } from '../../settings/organisation/index.ts';

const MOST_PARTNERS = 250;
const BIC_ADVICE = 'Give a BIC of 8 or 11 letters and digits.';
const { field, choice, lines } = formGroup('Gateway');
const capitals = (most: number) => line(most).toUpperCase();

function partnerOf(text: string): Partner {
  const [country = '', bic = '', routing = ''] = text.split(/[\s,;]+/);
  return { country, bic, routing };
}

function isPartner(text: string): boolean {
  const { country, bic, routing } = partnerOf(text);
  return /^[A-Z]{2}$/.test(country) && isBic(bic) && isUsRouting(routing) && text.endsWith(routing);
}

export const gatewaySettingsSchema = z.object({
  bic: field(capitals(11).refine(isBic, BIC_ADVICE), 'Our BIC', 'The sender of the messages that we write.'),
  routing: field(routingSchema, 'Our routing number', 'Stands in ACH for a sender that has no number of its own.'),
  operatorRouting: field(routingSchema, "ACH operator's routing number", 'Receives the NACHA files that we write.'),
  entryClass: choice('Incoming payments become', 'The ACH network now takes only IAT.', ENTRY_CLASSES, 'IAT'),
  framing: choice('SWIFT files hold', 'Ask whoever takes the files which they need.', FRAMINGS, 'envelope'),
  partners: lines(
    'Foreign gateways',
    'One to a line: its country, its BIC and its ACH routing number, such as DE SAMPDEF0 990000042.',
    capitals(40).refine(isPartner, 'Give a two-letter country, a BIC and a routing number on each line.'),
    MOST_PARTNERS,
  ),
  correspondent: field(
    capitals(11)
      .refine((text) => text === '' || isBic(text), BIC_ADVICE)
      .default(''),
    "Correspondent's BIC",
    'Gets payments for countries that have no gateway. If it is blank, they are set aside.',
  ),
});

export type GatewaySettings = z.output<typeof gatewaySettingsSchema>;

const SAMPLE_SETTINGS: GatewaySettings = {
  ...SAMPLE_GATEWAY,
  framing: 'envelope',
  partners: SAMPLE_GATEWAY.partners.map(({ country, bic, routing }) => `${country} ${bic} ${routing}`),
};

async function findSettings(db: Database): Promise<GatewaySettings | null> {
  const stored = await getStored(db, 'gateway');
  if (stored) return gatewaySettingsSchema.parse(stored);
  return (await getOrganisation(db)).sample ? SAMPLE_SETTINGS : null;
}

export async function getGateway(db: Database): Promise<Gateway & { framing: Framing }> {
  const settings = await findSettings(db);
  if (!settings)
    throw new Refusal('The gateway is not set up. An administrator must give its BIC and routing numbers.');
  return { ...settings, partners: settings.partners.map(partnerOf) };
}

/** Null until they are first saved. */
export const showGatewaySettings = operation(ADMINISTRATORS, nothing, ({ db }) => findSettings(db));

export const saveGatewaySettings = action(
  'gateway.settings',
  ADMINISTRATORS,
  gatewaySettingsSchema,
  async ({ db, note }, settings) => {
    const routings = settings.partners.map((each) => partnerOf(each).routing);
    const shared = routings.find((routing, at) => routings.indexOf(routing) < at);
    if (shared) throw new Refusal(`Foreign gateways: ${shared} is on two lines. Each needs its own routing number.`);
    if ((await getOrganisation(db)).sample && !(isTestBic(settings.bic) && isSampleRouting(settings.operatorRouting))) {
      throw new Refusal(
        "Sample data can only make test files. Our BIC's eighth character must be 0, and the operator's routing number must start with 99.",
      );
    }
    // Partners are spelt out, since a changed one sends money somewhere else.
    const audited = (each: GatewaySettings | null) => each && { ...each, partners: each.partners.join(', ') };
    note({ detail: `Gateway: ${differences(audited(await findSettings(db)), audited(settings) ?? {})}` });
    await putStored(db, 'gateway', settings);
    return settings;
  },
);
