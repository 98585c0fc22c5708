// Looking back: search, history, the audit trail, and keeping paper and images.

export { listAudit, verifyAudit } from './audit.ts';
export { itemHistory } from './history.ts';
export { countExpired, deleteExpired, listDestroyable, recordDestroyed } from './retention.ts';
export { searchItems } from './search.ts';
export { finishVerification, showVerification, verifyByScanner, verifyFiles } from './verification.ts';
