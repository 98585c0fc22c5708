// Takes in partners' cash letters and returns.

export { type Inbound, listInbound, type Taken, takeIn, takeInUpload } from './inbound.ts';
export { collectIncoming } from './inbox.ts';
export { imageExceptions } from './linking.ts';
