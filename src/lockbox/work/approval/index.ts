// A batch's totals, its approval and its completion.

export { approvalObstacle, approveBatch, goingTotals, release } from './approval.ts';
export { completeIfDone, markLeft } from './completion.ts';
export { hintsFor, loadTotals, totalsOf } from './totals.ts';
