// The organization's own settings, and its business date.

export {
  findOrganisation,
  getOrganisation,
  organisationSchema,
  putOrganisation,
  saveOrganisation,
  showOrganisation,
  today,
} from './organisation.ts';
