// Backups, by schedule and on request.

export { backUp, backUpIfDue, backUpNow, lastBackup, showBackup } from './backups.ts';
