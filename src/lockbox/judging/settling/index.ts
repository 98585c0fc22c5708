// Loads the facts, judges a batch by them, and stores the verdicts.

export { settle } from './settle.ts';
