// Changes of settings that reach into work in progress.

export { saveAccount } from './accounts.ts';
export { saveConnection } from './connections.ts';
