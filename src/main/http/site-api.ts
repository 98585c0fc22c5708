// What an enrolled branch or exchange partner may ask, with its own token.

import {
  finishShipment,
  outcomesForBranch,
  putShipmentPart,
  setUpForBranch,
  showShipment,
} from '../../lockbox/delivery/branches/index.ts';
import {
  dispositionsForPeer,
  ledgerForPeer,
  reportDisposition,
  reportDropped,
  reportTransfer,
  withdrawTransfer,
} from '../../lockbox/delivery/exchange/index.ts';
import type { SiteOperation } from '../../lockbox/delivery/sites/index.ts';

export const siteApi: Record<string, SiteOperation> = {
  'site.setUp': setUpForBranch,
  'site.shipment': showShipment,
  'site.part': putShipmentPart,
  'site.finish': finishShipment,
  'site.outcomes': outcomesForBranch,
  'site.transfer': reportTransfer,
  'site.withdraw': withdrawTransfer,
  'site.dropped': reportDropped,
  'site.dispose': reportDisposition,
  'site.dispositions': dispositionsForPeer,
  'site.ledger': ledgerForPeer,
};
