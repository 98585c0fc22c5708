// The day's figures, and the printed reports.

export { showHome } from './home.ts';
export { downloadReport } from './reports.ts';
