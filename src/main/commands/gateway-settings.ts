import {
  type GatewaySettings,
  gatewaySettingsSchema,
  saveGatewaySettings,
  showGatewaySettings,
} from '../../lockbox/after/gateway/index.ts';
import { atDesk } from './at-desk.ts';
import { report } from './output.ts';

type Options = Partial<GatewaySettings> & { data: string; demo?: boolean; json?: boolean };

const UNSET = { bic: '', routing: '', operatorRouting: '' };

function settingsText(shown: GatewaySettings | null): string {
  if (!shown) return 'The gateway is not set up. Give --bic, --routing and --operator-routing.';
  return Object.entries(gatewaySettingsSchema.shape)
    .map(([name, schema]) => `${schema.meta()?.title}: ${[shown[name as keyof GatewaySettings]].flat().join(', ')}`)
    .join('\n');
}

export async function settings({ data, demo, json, ...changes }: Options): Promise<void> {
  const shown = await atDesk({ data, demo }, async (context) => {
    const before = await showGatewaySettings(context, {});
    if (Object.keys(changes).length === 0) return before;
    const partners = (changes.partners ?? before?.partners)?.filter(Boolean);
    return saveGatewaySettings(context, { ...UNSET, ...before, ...changes, partners });
  });
  report({ json }, shown, settingsText);
}
