// The file viewer.

export { showViewed, showViewedRow, viewOpened, viewStored, viewUpload } from './viewer.ts';
