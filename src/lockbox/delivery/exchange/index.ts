// Exchange between partners under a controlling site.

export {
  dispositionsForPeer,
  listPartnerships,
  reportDisposition,
  reportTransfer,
  savePartnerships,
} from './control.ts';
export { ledgerForPeer, showLedger } from './ledger.ts';
export { announce, reportDelivery, reportReceipt } from './peer.ts';
export { disposeItem, finishTask, listTasks, visitControl } from './tasks.ts';
export { returnUnpaid } from './unpaid.ts';
