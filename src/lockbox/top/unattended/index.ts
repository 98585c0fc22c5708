// The deposit command's work.

export { deposit } from './deposit.ts';
export { matchKeyedRows, readKeyedFile } from './keyed-file.ts';
