// What a viewer is given of any file of records.
import type { Cents } from '../../domain/money/money.ts';

/**
 * One line of the tree: an item with all its records, or any other record. Rows are in the order of the file.
 * In a NACHA file, a batch is a `bundle`, a debit is a `check`, and a notification of change is a `return`.
 */
export interface Row {
  kind: 'file' | 'cash letter' | 'bundle' | 'check' | 'return' | 'credit' | 'adjustment' | 'control' | 'other';
  /** The row that it comes under. A control record comes under its header. */
  parent: number | null;
  depth: number;
  /** Its first record's place in the file, from 1, and that record's type. */
  record: number;
  type: string;
  offset: number;
  length: number;
  /** An item's sequence number, a header's ID or name, or another record's title. */
  label: string;
  /** An item's routing number, or a header's destination. */
  routing: string;
  onUs: string;
  /** An item's amount, or the sum and count of the debits under a header. */
  cents: Cents | null;
  items: number;
  /** Findings on the row's own records. */
  errors: number;
  warnings: number;
}

export interface FieldDetail {
  name: string;
  /** As in a finding, such as "26.8". */
  number: string;
  label: string;
  /** From 1, as the standards give it. */
  position: number;
  length: number;
  /** With its fill. Null for binary data. */
  raw: string | null;
  meaning: string | null;
}

export interface RecordDetail {
  record: number;
  type: string;
  title: string;
  fields: FieldDetail[];
}

/** The row that holds a record. */
function rowHolding(rows: Row[], record: number): number {
  let [low, high] = [0, rows.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (rows[middle].record <= record) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Gives each finding its row, and counts it there. */
export function placeFindings<Finding extends { record: number | null; severity: string }>(
  rows: Row[],
  findings: Finding[],
): (Finding & { row: number | null })[] {
  return findings.map((finding) => {
    const row = finding.record === null || rows.length === 0 ? null : rowHolding(rows, finding.record);
    if (row !== null) rows[row][finding.severity === 'error' ? 'errors' : 'warnings']++;
    return { ...finding, row };
  });
}
