// Delivers files, and hears what the bank says of them.

export { enterAcknowledgement, reinstateFile, rejectItems } from './acknowledgements.ts';
export { confirmArrival, downloadFile, handOutFile, listFiles, retryFile, takeByHand } from './files.ts';
export { collectAcknowledgements, isReplyTo } from './replies.ts';
export { resendFile } from './resend.ts';
export { sendQueued } from './sending.ts';
