// A file that a user has open in the viewer.

import type * as x9 from '../../formats/x9/index.ts';

/** Short arrays, since there may be a few hundred thousand. */
export type ListedRow = [
  kind: x9.Row['kind'],
  depth: number,
  label: string,
  routing: string,
  onUs: string,
  cents: number | null,
  items: number,
  errors: number,
  warnings: number,
];

export interface OpenFile {
  shown: {
    name: string;
    facts: [string, string | number][];
    cents: number;
    errors: number;
    warnings: number;
    rows: ListedRow[];
    findings: {
      row: number | null;
      code: string;
      severity: string;
      record: number | null;
      field: string | null;
      message: string;
      remedy: string;
    }[];
  };
  readRow(row: number): Promise<{ records: x9.RecordDetail[]; views?: x9.View[] }>;
  discard(): Promise<void>;
}
