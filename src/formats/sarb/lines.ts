// A file's lines as records, with what is wrong in each by itself.
import type { Notes } from '../../domain/sheets/line-findings.ts';
import { FixedRecord, faultIn, type Layout, wordsOf } from '../layout/index.ts';
import { addressRecord, dataRecord, headerRecord, totalRecord } from './records.ts';

const LAYOUTS: Layout[] = [addressRecord, headerRecord, dataRecord, totalRecord];

/** Puts a record of the wrong length right where its fields can still be told, so that the totals can be checked. */
function fitted(text: string, layout: Layout, line: number, notes: Notes): string {
  const { title, leastLength } = layout;
  if (text.length === leastLength || (layout === addressRecord && text.length < leastLength)) return text;
  const message = `The ${title.toLowerCase()} has ${text.length} characters, and the layout gives it ${leastLength}`;
  const shortPeriod = layout === headerRecord && /^(.{20}) {2}(\w{4})$/.exec(text);
  if (shortPeriod) {
    // The layout's own extracts are printed this way.
    notes.warning('length', line, `${message}: the period is one blank short`);
    return `${shortPeriod[1]}   ${shortPeriod[2]}`;
  }
  notes.error('length', line, message);
  return layout === dataRecord && text.length > leastLength
    ? text.replace(new RegExp(`(?<=^.{8}-?)0{${text.length - leastLength}}`), '')
    : text;
}

export function readRecord(text: string, line: number, notes: Notes): FixedRecord | null {
  const layout = LAYOUTS.find(({ code }) => code === text[0]);
  if (!layout) return notes.error('record', line, 'A record must start with A, H, D or T');
  const whole = fitted(text.slice(0, 1000), layout, line, notes).padEnd(layout.leastLength);
  const record = new FixedRecord(layout, Buffer.from(whole.replace(/[\u0100-\uffff]/g, '¿'), 'latin1'), 'ASCII');
  for (const slot of layout.slots) {
    const fault = faultIn(slot, record.rawAt(slot));
    if (fault) notes.error('field', line, `${layout.title}: the ${wordsOf(slot.name)} ${fault.problem}`);
  }
  return record;
}
