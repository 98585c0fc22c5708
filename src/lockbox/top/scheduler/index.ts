// The work that no one asks for.

export { collectAll, createScheduler } from './scheduler.ts';
