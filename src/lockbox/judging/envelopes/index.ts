// Groups documents into envelopes, and shares each envelope's money out.

export { allocate, sharesOf } from './allocation.ts';
export { type Grouping, groupTransactions, isPairedWork, NO_CLUES, type Sorted } from './grouping.ts';
