// The reasons why an item needs a person.

export const QUEUES = {
  micr: 'MICR repair',
  amount: 'Amounts',
  scanline: 'Scanline repair',
  account: 'Customer accounts',
} as const;

export type Queue = keyof typeof QUEUES;

/** A reason why an item cannot go on. */
export interface Hold {
  /** A queue's name, for a field that must be keyed. */
  code: Queue | 'image' | 'quality' | 'scanner' | 'kind' | 'transaction' | 'balance' | 'duplicate' | 'rule' | 'bank';
  message: string;
  advice?: string;
  /** The least role that may let the item pass as it is. */
  overriddenBy?: 'operator' | 'supervisor';
  /** The item that this may be a duplicate of. */
  otherItem?: number;
}

/** It covers one hold, word for word, so a change that alters the message needs a new decision. */
export interface Override {
  code: Hold['code'];
  message: string;
  by: string;
  reason: string;
}
