// Outgoing files, their contents and their presentments. No other folder changes them.

export { contentOf, type Drafting, deleteContent, keepContent, readContent, withDrafts } from './contents.ts';
export {
  describeFiles,
  getFile,
  historyIn,
  SAVABLE,
  STAYS_HERE,
  type StoredFile,
  unfinishedFiles,
  visibleFiles,
} from './file.ts';
export {
  addPresentments,
  endPresentment,
  endPresentmentsIn,
  type Presentment,
  presentments,
  requireNoReturns,
} from './presentments.ts';
export {
  addFile,
  expireFiles,
  FILE_MOVES,
  type FileMove,
  type FileValues,
  moveFile,
  retryFilesFor,
  updateFile,
} from './states.ts';
