// The partners whose cash letters we take.

export { knownSender, listSenders, type Sender, saveSender } from './senders.ts';
