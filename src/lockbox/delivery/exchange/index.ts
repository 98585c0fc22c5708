// Exchange between partners under a controlling site.

export {
  dispositionsForPeer,
  listPartnerships,
  reportDisposition,
  reportDropped,
  reportTransfer,
  savePartnerships,
  withdrawTransfer,
} from './control.ts';
export { ledgerForPeer, showLedger } from './ledger.ts';
export { announce, compareWithSender, reportDelivery, reportTakenIn, reportWithdrawal } from './peer.ts';
export { disposeItem, finishTask, listTasks, visitControl } from './tasks.ts';
export { returnUnpaid } from './unpaid.ts';
