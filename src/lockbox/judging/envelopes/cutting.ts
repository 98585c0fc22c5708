// Cuts a run of documents into the likeliest envelopes. Each possible envelope has a cost, which is higher the more
// must have gone wrong for it to be right. The cheapest cut is found by dynamic programming.

import { idsOf } from '../../../domain/keys.ts';
import { sumCents } from '../../../domain/money/money.ts';
import type { WorkType } from '../../../domain/workflow/batches.ts';
import { amountFit, type Contents, type Paper, payerFit } from './evidence.ts';

/** Documents that a person has joined, or one by itself. */
export interface Block extends Contents {
  /** Its first and last coupon or tender. Null if it has none. */
  first: Part | null;
  last: Part | null;
  /** No envelope runs on into it. */
  starts: boolean;
}
export type Part = 'coupon' | 'tender';

export type PairedWork = Exclude<WorkType, 'checks-only' | 'coupons-only'>;

const COSTS = {
  alone: { singles: { coupon: 4, tender: 4 }, multiples: { coupon: 4, tender: 4 }, mixed: { coupon: 6, tender: 1 } },
  another: {
    singles: { coupon: Infinity, tender: Infinity },
    multiples: { coupon: 1, tender: 1.5 },
    mixed: { coupon: 1, tender: Infinity },
  },
  /** Envelopes are emptied the same way all through a batch: coupon first, or check first. */
  otherWayRound: 5,
  amounts: { exact: -9, unknown: -3, under: 0, over: 3 },
  payer: { known: -4, new: 0, stranger: 3 },
};

/** Another cut that costs less than this much more is too likely to pass over. */
const DOUBT_MARGIN = 4;
/** More than this in one envelope must be joined by hand. */
const MOST_BLOCKS = 120;

/** The blocks from `from` up to `to`, as one envelope. */
export interface Span extends Contents {
  from: number;
  to: number;
  /** Without the cost of being the other way round. */
  cost: number;
  lead: Part | null;
}

function evidenceCost(workType: PairedWork, contents: Contents): number {
  const { coupons, tenders } = contents;
  if (tenders.length === 0) return coupons.length > 0 ? COSTS.alone[workType].coupon : 0;
  if (coupons.length === 0) return COSTS.alone[workType].tender;
  return COSTS.amounts[amountFit(contents)] + sumCents(tenders.map((tender) => COSTS.payer[payerFit(tender, coupons)]));
}

/** An envelope is one block, or some of one part and then some of the other. */
function spansFrom(workType: PairedWork, blocks: Block[], from: number): Span[] {
  const spans: Span[] = [];
  const coupons: Paper[] = [];
  const tenders: Paper[] = [];
  let shapeCost = 0;
  let turns = 0;
  for (let at = from; at < Math.min(blocks.length, from + MOST_BLOCKS); at++) {
    const block = blocks[at];
    if (at > from) {
      const before = blocks[at - 1].last;
      if (block.starts || !block.first || !before) break;
      if (before === block.first) shapeCost += COSTS.another[workType][before];
      else turns++;
    }
    if (block.first !== block.last) turns++;
    if (at > from && (turns > 1 || shapeCost === Infinity)) break;
    coupons.push(...block.coupons);
    tenders.push(...block.tenders);
    if (at > from && turns === 0) continue;
    const contents = { coupons: [...coupons], tenders: [...tenders] };
    spans.push({
      ...contents,
      from,
      to: at + 1,
      cost: shapeCost + evidenceCost(workType, contents),
      lead: turns > 0 ? blocks[from].first : null,
    });
  }
  return spans;
}

/** For each span, the least cost of a whole cut that has it, and the spans of the cheapest cut. */
function cutWith(spans: Span[][], lead: Part) {
  const costOf = (span: Span): number => span.cost + (span.lead && span.lead !== lead ? COSTS.otherWayRound : 0);
  const before = [0, ...spans.map(() => Infinity)];
  const after = [...spans.map(() => Infinity), 0];
  const all = spans.flat();
  for (const span of all) before[span.to] = Math.min(before[span.to], before[span.from] + costOf(span));
  for (const span of all.toReversed()) after[span.from] = Math.min(after[span.from], costOf(span) + after[span.to]);

  const chosen: Span[] = [];
  for (let at = 0; at < spans.length; at = chosen[chosen.length - 1].to) {
    chosen.push(...spans[at].filter((span) => costOf(span) + after[span.to] === after[at]).slice(-1));
  }
  return { chosen, cost: after[0], costWith: (span: Span) => before[span.from] + costOf(span) + after[span.to] };
}

/** Also gives the tenders that have other coupons in some cut that is nearly as likely. */
export function cutIntoEnvelopes(workType: PairedWork, blocks: Block[]): { chosen: Span[]; doubted: Set<number> } {
  const spans = blocks.map((_, from) => spansFrom(workType, blocks, from));
  const cuts = [cutWith(spans, 'coupon'), cutWith(spans, 'tender')];
  const { chosen, cost } = cuts[1].cost < cuts[0].cost ? cuts[1] : cuts[0];

  const couponsOf = ({ coupons }: Span): string => idsOf(coupons).join();
  const chosenFor = new Map(chosen.flatMap((span) => span.tenders.map(({ id }) => [id, couponsOf(span)])));
  const doubted = new Set<number>();
  for (const span of spans.flat().filter((each) => cuts.some(({ costWith }) => costWith(each) < cost + DOUBT_MARGIN))) {
    for (const { id } of span.tenders) if (chosenFor.get(id) !== couponsOf(span)) doubted.add(id);
  }
  return { chosen, doubted };
}
