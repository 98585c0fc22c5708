// The settings' forms.

export { type Form, type FormField, listForms } from './forms.ts';
