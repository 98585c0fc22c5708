// The doctor, restoring a backup, and the move to PostgreSQL.

export { runDoctor } from './doctor.ts';
export { moveToPostgres } from './move-to-postgres.ts';
export { restore } from './restore.ts';
