import { Button, Checkbox, Group, SimpleGrid, Stack, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { call, type Output, useApi } from '../api.ts';
import { attempt } from '../parts/dialogs.tsx';
import { Form } from '../parts/Form.tsx';
import { Choice } from '../parts/inputs.tsx';
import { Mark, Note } from '../parts/marks.tsx';
import { SchemaForm, TabbedForms } from '../parts/SchemaForm.tsx';
import { type Editing, ListEditor } from './ListEditor.tsx';
import type { WithForms } from './with-forms.ts';

type Scanner = Output<'scanners.list'>[number];
type Device = NonNullable<Scanner['setUp']['reader']>;

const MICR_READERS = ['magtek-serial', 'magtek-hid', 'escpos'];

/** Runs one slow request at a time, and keeps its result. */
function useSlow<Result>(): [Result | null, boolean, (work: () => Promise<Result>) => void] {
  const [[result, busy], setState] = useState<[Result | null, boolean]>([null, false]);
  const run = (work: () => Promise<Result>) => {
    setState([null, true]);
    void attempt(() =>
      work()
        .then((found) => setState([found, false]))
        .finally(() => setState(([latest]) => [latest, false])),
    );
  };
  return [result, busy, run];
}

function Finder({ onChosen }: { onChosen(device: Device, label: string): void }): ReactNode {
  const [found, busy, run] = useSlow<Output<'scanners.find'>>();
  const [network, setNetwork] = useState(false);
  return (
    <Stack gap={6}>
      <Group>
        <Button variant="default" disabled={busy} onClick={() => run(() => call('scanners.find', { network }))}>
          {busy ? 'Looking…' : 'Find devices'}
        </Button>
        <Checkbox label="On the network too" checked={network} onChange={({ target }) => setNetwork(target.checked)} />
      </Group>
      {found?.map(({ driver, label, devices, problem }) => (
        <Group key={driver} gap="xs">
          <Text size="sm" w={330}>
            {label}
          </Text>
          {devices.map((each) => (
            <Button
              key={each.device}
              size="compact-sm"
              variant="default"
              onClick={() => onChosen({ driver, settings: each.device ? { device: each.device } : {} }, each.label)}
            >
              Use {each.label}
            </Button>
          ))}
          {devices.length === 0 && (
            <Text size="sm" c="dimmed" flex={1}>
              {problem ?? 'None found.'}
            </Text>
          )}
        </Group>
      ))}
    </Stack>
  );
}

function TestResult({ result }: { result: Output<'scanners.test'> }): ReactNode {
  if (result.fault)
    return (
      <Note tone="bad">
        {result.fault.message} {result.fault.advice}
      </Note>
    );
  return (
    <>
      <Note tone="good">
        One sheet was scanned, and not stored. Magnetic line: {result.magnetic ?? 'none'}. Line in the image:{' '}
        {result.optical ?? 'none'}.
      </Note>
      {result.images.length > 0 && (
        <div className="stage" style={{ flex: 'none', height: 190 }}>
          {result.images.map((image, at) => (
            <img key={image} src={image} alt={at ? 'The back' : 'The front'} />
          ))}
        </div>
      )}
    </>
  );
}

function ScannerForm({ entry, onSaved, forms: { drivers } }: Editing<Scanner> & WithForms): ReactNode {
  const [name, setName] = useState(entry?.name ?? '');
  const [setUp, setSetUp] = useState<Scanner['setUp']>(
    entry?.setUp ?? { driver: drivers[0].name, settings: {}, turnOver: false, reader: null },
  );
  const [result, testing, test] = useSlow<Output<'scanners.test'>>();
  const change = (part: Partial<Scanner['setUp']>) => setSetUp({ ...setUp, ...part });
  const formOf = ({ driver }: Device) => drivers.find((each) => each.name === driver)?.form ?? {};
  const choices = (names?: string[]) =>
    drivers
      .filter((each) => names?.includes(each.name) ?? true)
      .map((each): [string, string] => [each.name, each.label]);
  const { reader } = setUp;
  const pairing = (
    <Stack gap="sm">
      <Checkbox
        label="It scans one side at a time"
        description="Each front is followed by a prompt to feed the back."
        checked={setUp.turnOver}
        onChange={({ target }) => change({ turnOver: target.checked })}
      />
      <Choice
        w={420}
        label="A separate MICR reader"
        description="Its lines are matched to this scanner’s images by their content."
        choices={[['', 'None'], ...choices(MICR_READERS)]}
        value={reader?.driver ?? ''}
        onChange={(driver) => change({ reader: driver ? { driver, settings: {} } : null })}
      />
      {reader && (
        <SchemaForm
          form={formOf(reader)}
          values={reader.settings}
          onChange={(settings) => change({ reader: { ...reader, settings } })}
        />
      )}
    </Stack>
  );
  const finder = <Finder onChosen={(device, label) => [change(device), setName(name || label.slice(0, 60))]} />;
  const beside = (
    <>
      <Button
        variant="default"
        disabled={testing}
        onClick={() => test(() => call('scanners.test', { id: entry?.id, ...setUp }))}
      >
        {testing ? 'Feed a sheet…' : 'Test scan'}
      </Button>
      {entry && (
        <Button
          variant="default"
          onClick={() => attempt(() => call('scanners.remove', entry).then(() => onSaved(null)))}
        >
          Remove
        </Button>
      )}
    </>
  );
  return (
    <Stack gap="sm">
      <Form
        label="Save"
        submit={() => call('scanners.save', { id: entry?.id, name, setUp }).then(onSaved)}
        beside={beside}
      >
        {!entry && finder}
        <SimpleGrid cols={3} style={{ alignItems: 'end' }}>
          <TextInput label="Scanner name" value={name} onChange={({ target }) => setName(target.value)} />
          <Choice
            label="Driver"
            choices={choices()}
            value={setUp.driver}
            onChange={(driver) => change({ driver, settings: {} })}
          />
          {entry && (
            <Text size="sm" pb={6}>
              State:{' '}
              <Mark tone={entry.state === 'reconnecting' ? 'warn' : entry.state === 'idle' ? 'plain' : 'good'}>
                {entry.state === 'ready' ? 'scanning' : entry.state}
              </Mark>
            </Text>
          )}
        </SimpleGrid>
        <TabbedForms
          parts={[{ form: formOf(setUp), values: setUp.settings, onChange: (settings) => change({ settings }) }]}
          more={[{ name: 'Backs and MICR reader', content: pairing }]}
        />
      </Form>
      {result && <TestResult result={result} />}
    </Stack>
  );
}

export const Scanners = ({ forms }: WithForms): ReactNode => (
  <ListEditor
    noun="scanner"
    entries={useApi('scanners.list', {}, { everyMs: 3000 }).data}
    editor={(editing) => <ScannerForm {...editing} forms={forms} />}
  />
);
