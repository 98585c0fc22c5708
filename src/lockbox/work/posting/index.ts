// Posting files for customers' receivables.

export { downloadPosting, expirePostings, listPostings, makePosting } from './posting.ts';
export { waitingToPost } from './waiting.ts';
