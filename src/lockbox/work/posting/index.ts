// Posting files for customers' receivables.

export { doubtWhatIsUnposted, ruleOnPosting } from './after-restore.ts';
export { downloadPosting, expirePostings, listPostings, makePosting } from './posting.ts';
export { waitingToPost } from './waiting.ts';
