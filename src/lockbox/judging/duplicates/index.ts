// Finds the checks and coupons that may be one piece of paper.

export { findCopies } from './candidates.ts';
export { type Copy, duplicateHolds } from './duplicates.ts';
