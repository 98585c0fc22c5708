import type { ReactNode } from 'react';
import type { Queue } from '../../domain/workflow/hold-causes.ts';
import { AccountKeyer } from './AccountKeyer.tsx';
import { AmountKeyer } from './AmountKeyer.tsx';
import type { KeyerProps } from './keying.ts';
import { MicrKeyer, ScanlineKeyer } from './LineKeyer.tsx';

const KEYERS: Record<Queue, (props: KeyerProps) => ReactNode> = {
  amount: AmountKeyer,
  micr: MicrKeyer,
  scanline: ScanlineKeyer,
  account: AccountKeyer,
};

/** The box for one field. It starts afresh, and takes the focus, for each item and each version of it. */
export function Keyer({ field, ...props }: KeyerProps & { field: Queue }): ReactNode {
  const Box = KEYERS[field];
  return <Box key={`${props.item.id} ${props.item.version}`} {...props} />;
}
