// What the boxes for an item's fields share.

import type { Queue } from '../../domain/workflow/hold-causes.ts';
import type { Hold } from '../../domain/workflow/holds.ts';
import type { Input } from '../api.ts';
import type { ItemView } from './images.tsx';

export type KeyedValues = Omit<Input<'items.key'>, 'id' | 'version'>;

export interface KeyerProps {
  item: ItemView;
  /** Called with what passed the box's own checks. */
  onKeyed(values: KeyedValues): void;
}

const FIELDS: Partial<Record<Hold['code'], Queue>> = {
  micr: 'micr',
  scanline: 'scanline',
  amount: 'amount',
  balance: 'amount',
  account: 'account',
};

/** The field that keying would put right, for a hold that has one. */
export const fieldOf = ({ code }: Hold): Queue | undefined => FIELDS[code];
