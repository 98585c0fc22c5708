// Groups a batch's documents into transactions, by their order.

import type { DocumentKind } from '../../../domain/reading/reading.ts';
import type { WorkType } from '../../../domain/workflow/batches.ts';
import { isTender } from '../../../domain/workflow/items.ts';

interface Sorted {
  kind: DocumentKind | null;
  /** A person's word, which overrules the work type's. */
  starts: 0 | 1 | null;
  /** Its envelope, if a check of that has left. Such an envelope neither gains nor loses a document. */
  sealedIn: number | null;
}

type Part = 'coupon' | 'tender' | null;
const partOf = ({ kind }: Sorted): Part => (kind === 'coupon' ? 'coupon' : isTender(kind) ? 'tender' : null);

/** Whether a document starts a transaction, given the parts already in the last one and which part comes first. */
const STARTS: Record<WorkType, (part: Part, before: Part[], lead: Part) => boolean> = {
  'checks-only': () => true,
  'coupons-only': () => true,
  singles: (part, before, lead) => part !== null && (before.includes(part) || (part === lead && before.some(Boolean))),
  multiples: (part, before, lead) => part !== null && part === lead && before.some((other) => other && other !== lead),
  mixed: (part, before, lead) =>
    part === null ||
    before.includes(null) ||
    (part === 'tender' && before.includes('tender')) ||
    (part === lead && before.some((other) => other !== lead)),
};

export function groupTransactions<Document extends Sorted>(workType: WorkType, documents: Document[]): Document[][] {
  const parts = documents.map(partOf).filter(Boolean);
  // Envelopes are emptied the same way all through a batch: coupon first, or check first.
  const checkFirst = parts[0] === 'tender' && (workType !== 'mixed' || parts.at(-1) === 'coupon');
  const transactions: Document[][] = [];
  let open: Document[] | undefined;
  const sealed = Map.groupBy(documents, ({ sealedIn }) => sealedIn);
  for (const document of documents) {
    if (document.sealedIn !== null) {
      const members = sealed.get(document.sealedIn) ?? [];
      if (members[0] === document) transactions.push(members);
      open = undefined;
    } else if (document.kind === 'deposit-ticket') {
      transactions.push([document]);
    } else if (
      open &&
      !(document.starts ?? STARTS[workType](partOf(document), open.map(partOf), checkFirst ? 'tender' : 'coupon'))
    ) {
      open.push(document);
    } else {
      open = [document];
      transactions.push(open);
    }
  }
  return transactions;
}
