// Work between a central site and its branches.

export { visitCentre } from './branch-sync.ts';
export { outcomesForBranch, restoredSiteNotices, setUpForBranch } from './centre-answers.ts';
export { finishShipment, putShipmentPart, showShipment, takeShipments } from './receiving.ts';
export { ship } from './shipping.ts';
