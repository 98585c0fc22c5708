import { Button } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { maskAccount } from '../../domain/micr/micr.ts';
import { call, type Input, type Output, useApi } from '../api.ts';
import { attempt } from '../parts/dialogs.tsx';
import { Form } from '../parts/Form.tsx';
import { SchemaForm, type Values } from '../parts/SchemaForm.tsx';
import { type Editing, ListEditor } from './ListEditor.tsx';
import type { WithForms } from './with-forms.ts';

function OverrideForm({ entry, onSaved, forms }: Editing<Output<'overrides.list'>[number]> & WithForms): ReactNode {
  const [values, setValues] = useState<Values>(entry?.override ?? { level: 'payer' });
  const submit = () =>
    call('overrides.save', { id: entry?.id, override: values as Input<'overrides.save'>['override'] }).then(onSaved);
  const remove = entry && (
    <Button variant="default" onClick={() => attempt(() => call('overrides.remove', entry).then(() => onSaved(null)))}>
      Remove
    </Button>
  );
  return (
    <Form label="Save" submit={submit} beside={remove}>
      <SchemaForm form={forms.override} place={['override']} values={values} onChange={setValues} />
    </Form>
  );
}

export function Overrides({ forms }: WithForms): ReactNode {
  const entries = useApi('overrides.list', {}).data?.map((entry) => {
    const { level, routing, account, payer } = entry.override;
    return {
      ...entry,
      name: { bank: `Bank ${routing}`, account: `${routing} ${maskAccount(account)}`, payer: `Payer ${payer}` }[level],
    };
  });
  return (
    <ListEditor noun="override" entries={entries} editor={(editing) => <OverrideForm {...editing} forms={forms} />} />
  );
}
