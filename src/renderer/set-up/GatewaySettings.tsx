import type { ReactNode } from 'react';
import { call, type Input, useApi } from '../api.ts';
import { SchemaForm, type Values } from '../parts/SchemaForm.tsx';
import { SettingsForm } from './SettingsForm.tsx';
import type { WithForms } from './with-forms.ts';

export function GatewaySettings({ forms }: WithForms): ReactNode {
  const saved = useApi('gatewaySettings.show', {}).data;
  if (saved === undefined) return null;
  return (
    <SettingsForm<Values>
      saved={saved ?? {}}
      save={(values) => call('gatewaySettings.save', values as Input<'gatewaySettings.save'>)}
    >
      {(values, onChange) => <SchemaForm form={forms.gateway} place={[]} values={values} onChange={onChange} />}
    </SettingsForm>
  );
}
