// Delivers files, and hears what the bank says of them.

export { collectAcknowledgements, isReplyTo } from './acknowledgements.ts';
export { confirmArrival, downloadFile, enterAcknowledgement, listFiles, retryFile, takeByHand } from './files.ts';
export { resendFile } from './resend.ts';
export { sendQueued } from './sending.ts';
