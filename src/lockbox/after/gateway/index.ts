// What the gateway offers to a host. docs/gateway.md is the manual.

export { convertGatewayFile } from './convert.ts';
export {
  type Balance,
  type Conversion,
  type ConversionSummary,
  downloadConversion,
  listConversions,
  showConversion,
  type Tally,
} from './report.ts';
export { type GatewaySettings, gatewaySettingsSchema, saveGatewaySettings, showGatewaySettings } from './settings.ts';
