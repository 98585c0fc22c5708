// Enrolment, at both ends of a link between sites.

export {
  enrolmentSchema,
  enrolSite,
  inviteSite,
  listSites,
  revokeSite,
  type Site,
  type SiteContext,
  type SiteOperation,
  saveSite,
  siteContext,
  siteOperation,
} from './enrolment.ts';
export { type Ask, askerOf, getLink, joinSite, type Link, listLinks, putLink, visit } from './link.ts';
