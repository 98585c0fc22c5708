// Returns. No other folder changes them.

export { getReturn, RETURN_COLUMNS, type Return, unpackReturn } from './return.ts';
export {
  expireReturnImages,
  insertReturn,
  moveReturn,
  moveReturnsToFile,
  RETURN_MOVES,
  updateReturn,
} from './states.ts';
