// The organization's own settings, and its business date.

export {
  findOrganisation,
  getOrganisation,
  hasDualControl,
  organisationSchema,
  putOrganisation,
  showOrganisation,
  today,
} from './organisation.ts';
export { awaitsSecondPerson, markConfirmed, recordRedirect, unconfirmedRedirects } from './redirects.ts';
