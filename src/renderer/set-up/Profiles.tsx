import { Button, Checkbox, SimpleGrid, Stack, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { keysOf } from '../../domain/keys.ts';
import { call, download, type Input, type Output, useApi } from '../api.ts';
import { attempt } from '../parts/dialogs.tsx';
import { Form } from '../parts/Form.tsx';
import { Choice } from '../parts/inputs.tsx';
import { SchemaForm, TabbedForms, type Values } from '../parts/SchemaForm.tsx';
import { type Connection, ConnectionForm } from './ConnectionForm.tsx';
import { type Editing, ListEditor } from './ListEditor.tsx';
import type { WithForms } from './with-forms.ts';

interface Draft extends Record<'settings' | 'quality' | 'schedule', Values> {
  name: string;
  ach: Values | null;
}

function ProfileForm({ entry, onSaved, forms }: Editing<Output<'profiles.list'>[number]> & WithForms): ReactNode {
  const [preset, setPreset] = useState<keyof typeof forms.presets>('x9.37');
  const [draft, setDraft] = useState<Draft>(
    entry ?? { name: '', settings: forms.presets[preset].settings, quality: {}, schedule: {}, ach: null },
  );
  const stored = useApi('connections.show', { id: entry?.id ?? 0 }, { enabled: Boolean(entry) }).data;
  const [changed, setChanged] = useState<Connection | undefined>();
  const accounts = useApi('accounts.settings', {}).data ?? [];
  const account = accounts.find(({ profileId }) => profileId === entry?.id) ?? accounts[0];
  const change = (part: Partial<Draft>) => setDraft({ ...draft, ...part });
  const part = (name: 'settings' | 'quality' | 'schedule', form = forms[name === 'settings' ? 'profile' : name]) => ({
    form,
    place: [name],
    values: draft[name],
    onChange: (values: Values) => change({ [name]: values }),
  });

  async function submit(): Promise<void> {
    const saved = await call('profiles.save', draft as Input<'profiles.save'>);
    if (changed !== undefined) await call('connections.save', { id: saved.id, connection: changed });
    await onSaved(saved);
    setChanged(undefined);
  }
  const startFrom = (name: typeof preset) => {
    const { destinationRouting, destinationName, originRouting, originName } = draft.settings;
    setPreset(name);
    change({
      settings: { destinationRouting, destinationName, originRouting, originName, ...forms.presets[name].settings },
    });
  };
  const ach = (
    <Stack gap="sm">
      <Checkbox
        label="This bank takes our ACH files"
        checked={draft.ach !== null}
        onChange={({ target }) =>
          change({ ach: target.checked ? { destinationRouting: draft.settings.destinationRouting } : null })
        }
      />
      {draft.ach && (
        <SchemaForm form={forms.ach} place={['ach']} values={draft.ach} onChange={(ach) => change({ ach })} />
      )}
    </Stack>
  );
  const connection = entry ? (
    <ConnectionForm
      forms={forms}
      profileId={entry.id}
      connection={changed === undefined ? (stored ?? null) : changed}
      onChange={setChanged}
    />
  ) : (
    <Text size="sm">Save the profile first.</Text>
  );
  const more = [
    { name: 'ACH', content: ach, places: [['ach']] },
    { name: 'Connection', content: connection },
  ];
  const testFile = entry && account && (
    <Button
      variant="default"
      title="Sample checks under the saved profile, marked as a test"
      onClick={() => attempt(() => download('profiles.testFile', { profileId: entry.id, accountId: account.id }))}
    >
      Make a test file for the bank
    </Button>
  );
  return (
    <Form label="Save" submit={submit} beside={testFile}>
      <SimpleGrid cols={3}>
        <TextInput
          label="Profile name"
          autoFocus={!entry}
          value={draft.name}
          onChange={({ target }) => change({ name: target.value })}
        />
        {!entry && (
          <Choice
            label="Start from"
            choices={keysOf(forms.presets).map((name): [typeof preset, string] => [name, forms.presets[name].title])}
            value={preset}
            onChange={startFrom}
          />
        )}
        {!entry && (
          <Text size="xs" c="dimmed" pt="lg">
            {forms.presets[preset].description}
          </Text>
        )}
      </SimpleGrid>
      <TabbedForms parts={[part('settings'), part('quality'), part('schedule')]} more={more} />
    </Form>
  );
}

export const Profiles = ({ forms }: WithForms): ReactNode => (
  <ListEditor
    noun="profile"
    entries={useApi('profiles.list', {}).data}
    editor={(editing) => <ProfileForm {...editing} forms={forms} />}
  />
);
