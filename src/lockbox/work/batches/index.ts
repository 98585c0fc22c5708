// Opening, listing, showing and cancelling batches.

export { amendBatch, cancelBatch, listBatches, openBatch, showBatch } from './batches.ts';
