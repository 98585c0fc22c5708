import { InputError } from '../../domain/errors.ts';

/** The workflow will not do what was asked. The message says why, and what to do next. */
export class Refusal extends InputError {
  override name = 'Refusal';
  /** `stale` means that someone else has changed the thing since the caller last saw it. */
  readonly kind: 'rule' | 'signed-out' | 'forbidden' | 'missing' | 'stale';

  constructor(message: string, kind: Refusal['kind'] = 'rule') {
    super(message);
    this.kind = kind;
  }
}

/** The row that a query found, or a refusal that names what was sought. */
export function found<Row>(row: Row | undefined, what: string): Row {
  if (row === undefined) throw new Refusal(`There is no such ${what}.`, 'missing');
  return row;
}
