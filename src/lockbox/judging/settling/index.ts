// Loads the facts, judges a batch by them, and stores the verdicts.

export { destinationFor, sealOf, sealOldApprovals } from './seal.ts';
export { settle } from './settle.ts';
