import type { Output } from '../api.ts';

export interface WithForms {
  forms: Output<'forms.list'>;
}
