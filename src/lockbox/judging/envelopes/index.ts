// Groups documents into envelopes, and shares each envelope's money out.

export { allocate, sharesOf } from './allocation.ts';
export { groupTransactions } from './grouping.ts';
