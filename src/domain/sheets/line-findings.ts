// What is wrong with a sheet or a text file, line by line.

export interface LineFinding {
  code: string;
  /** An error stops the file from being made. */
  severity: 'error' | 'warning';
  /** From 1, or null for the file as a whole. */
  line: number | null;
  message: string;
}

/** Of each severity. Past this many, the rest would not be read. */
const MAX_FINDINGS = 200;

export type Notes = ReturnType<typeof takeNotes>;

export function takeNotes() {
  const findings: LineFinding[] = [];
  const counts = { error: 0, warning: 0 };
  const noting =
    (severity: LineFinding['severity']) =>
    (code: string, line: number | null, message: string): null => {
      const count = ++counts[severity];
      if (count <= MAX_FINDINGS)
        findings.push({ code, severity, line, message: message.replace(/\p{Cc}/gu, ' ').replace(/\.?$/, '.') });
      if (count === MAX_FINDINGS + 1)
        findings.push({ code: 'too-many', severity, line: null, message: `Further ${severity}s are not listed.` });
      return null;
    };
  /** `error` and `warning` give null, to stand for the value that could not be read. */
  return { findings, error: noting('error'), warning: noting('warning'), failed: () => counts.error > 0 };
}
