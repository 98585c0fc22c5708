// Takes in partners' cash letters and returns.

export { imageExceptions, imageExceptionsOn } from './image-exceptions.ts';
export { type Inbound, listInbound, type Taken, takeIn, takeInUpload } from './inbound.ts';
export { collectIncoming } from './inbox.ts';
