import { Button, Checkbox, Group, Text } from '@mantine/core';
import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useState } from 'react';
import { dollars } from '../../domain/money/money.ts';
import { call, type Output, post, queries, useApi } from '../api.ts';
import { attempt } from '../parts/dialogs.tsx';
import { useDrop } from '../parts/drop.ts';
import { Figure, Heading } from '../parts/Heading.tsx';
import { FilesButton } from '../parts/inputs.tsx';
import { LongList } from '../parts/LongList.tsx';
import { Mark, Note } from '../parts/marks.tsx';
import { RowDetail } from './RowDetail.tsx';

type Shown = NonNullable<Output<'viewer.show'>>;
const HEADERS = ['file', 'cash letter', 'bundle'];

/** The rows that no closed header hides. */
function openRows(rows: Shown['rows'], closed: Set<number>): number[] {
  const open: number[] = [];
  let hideBelow = Infinity;
  rows.forEach(([, depth], row) => {
    if (depth > hideBelow) return;
    hideBelow = closed.has(row) ? depth : Infinity;
    open.push(row);
  });
  return open;
}

function FileView({ file }: { file: Shown }): ReactNode {
  const { rows, findings } = file;
  const [[row, finding], setChosen] = useState([0, -1]);
  const [closed, setClosed] = useState(new Set<number>());
  const open = useMemo(() => openRows(rows, closed), [rows, closed]);
  const fold = (at: number, shut: boolean) =>
    setClosed(new Set(shut ? [...closed, at] : [...closed].filter((each) => each !== at)));
  const onKeyDown = ({ key }: KeyboardEvent) =>
    HEADERS.includes(rows[row][0]) && (key === 'ArrowLeft' || key === 'ArrowRight') && fold(row, key === 'ArrowLeft');
  const jump = (at: number) => {
    if (!open.includes(findings[at].row ?? 0)) setClosed(new Set());
    setChosen([findings[at].row ?? 0, at]);
  };
  function treeRow(index: number): ReactNode {
    const at = open[index];
    const [kind, depth, label, routing, onUs, cents, items, errors, warnings] = rows[at];
    const isHeader = HEADERS.includes(kind);
    return (
      <>
        <span
          aria-hidden
          style={{ marginLeft: depth * 12, width: 10 }}
          onPointerDown={() => isHeader && fold(at, !closed.has(at))}
        >
          {isHeader && (closed.has(at) ? '▸' : '▾')}
        </span>
        <span className="fill" style={{ fontWeight: isHeader ? 600 : 400 }}>
          {['control', 'other'].includes(kind)
            ? label
            : `${kind[0].toUpperCase()}${kind.slice(1)} ${label} ${isHeader ? `(${items})` : `· ${routing} ${onUs}`}`}
        </span>
        {errors + warnings > 0 && <Mark tone={errors > 0 ? 'bad' : 'warn'}>{errors + warnings}</Mark>}
        {cents !== null && dollars(cents)}
      </>
    );
  }
  const findingRow = (at: number): ReactNode => (
    <>
      <Mark tone={findings[at].severity === 'error' ? 'bad' : 'warn'}>{findings[at].code}</Mark>
      <span className="fill">{findings[at].message}</span>
    </>
  );
  return (
    <>
      <Group gap="xl">
        <Figure label="Verdict">
          <Mark tone={file.errors > 0 ? 'bad' : 'good'}>{file.errors > 0 ? 'Would be rejected' : 'Valid'}</Mark>
        </Figure>
        {[...file.facts, ['Total', dollars(file.cents)], ['Errors', file.errors], ['Warnings', file.warnings]].map(
          ([label, value]) => (
            <Figure key={label} label={String(label)}>
              {value}
            </Figure>
          ),
        )}
      </Group>
      <div className="panes">
        <div className="column" style={{ flex: '0 0 470px' }}>
          {rows.length > 0 && (
            <LongList
              label="Records"
              count={open.length}
              selected={open.indexOf(row)}
              onSelect={(index) => setChosen([open[index], -1])}
              onKeyDown={onKeyDown}
              row={treeRow}
            />
          )}
          {findings.length > 0 && (
            <div className="column" style={{ flex: `0 0 ${Math.min(findings.length, 5) * 30 + 2}px` }}>
              <LongList label="Findings" count={findings.length} selected={finding} onSelect={jump} row={findingRow} />
            </div>
          )}
        </div>
        <div className="column">
          {findings[finding] && (
            <Note tone="warn">
              <b>{findings[finding].message}</b> {findings[finding].remedy}
            </Note>
          )}
          {rows.length > 0 && <RowDetail row={row} pointed={findings[finding] ?? null} />}
        </div>
      </div>
    </>
  );
}

/** The desktop host puts a new `part` in the address for each file that is opened with it. */
export function Viewer({ part }: { part: string | undefined }): ReactNode {
  useEffect(() => {
    if (part)
      void attempt(() => call('viewer.opened', {}).finally(() => queries.removeQueries({ queryKey: ['viewer.row'] })));
  }, [part]);
  const { data: file, dataUpdatedAt } = useApi('viewer.show', {}, { once: true });
  const [[chosen, fed], setChoices] = useState<[File | null, boolean]>([null, false]);
  const [opening, setOpening] = useState<AbortController | null>(null);
  async function open(next: File | null, withFed: boolean): Promise<void> {
    setChoices([next, withFed]);
    if (!next) return;
    const stop = new AbortController();
    setOpening(stop);
    const input = encodeURIComponent(JSON.stringify({ name: next.name, edits: withFed ? 'fed' : 'standard' }));
    const request = { body: next, headers: { 'content-type': 'application/octet-stream' }, signal: stop.signal };
    await attempt(() =>
      post(`viewer.upload?input=${input}`, request)
        .catch((error: unknown) => stop.signal.aborted || Promise.reject(error))
        .finally(() => queries.removeQueries({ queryKey: ['viewer.row'] })),
    );
    setOpening(null);
  }
  return (
    <div {...useDrop('column', ([first]) => open(first.file, fed))}>
      <Heading title={file?.name ?? 'File viewer'}>
        <Checkbox
          label="Apply the Federal Reserve’s edits"
          checked={fed}
          onChange={({ target }) => open(chosen, target.checked)}
        />
        {opening ? (
          <Button variant="default" onClick={() => opening.abort()}>
            Stop
          </Button>
        ) : (
          <FilesButton variant="filled" onFiles={([first]) => open(first, fed)}>
            Open a file
          </FilesButton>
        )}
      </Heading>
      {file && !opening ? (
        <FileView key={dataUpdatedAt} file={file} />
      ) : (
        <div className="stage">
          <Text c="dimmed" role="status">
            {opening ? `Reading ${chosen?.name}…` : 'Drop an X9 cash letter or a NACHA file here.'}
          </Text>
        </div>
      )}
    </div>
  );
}
