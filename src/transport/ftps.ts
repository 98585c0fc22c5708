import { ftpsSettings } from './ftps-settings.ts';
import { required } from './settings.ts';
import { siteDriver } from './site-driver.ts';
import { trustProblems } from './tls.ts';

export const ftps = siteDriver({
  name: 'ftps',
  label: 'FTPS',
  settings: ftpsSettings,
  problems: (given) => ({
    host: required(given.host),
    username: required(given.username),
    password: required(given.password),
    ...trustProblems(given),
  }),
  site: async (given) => (await import('./ftps-site.ts')).ftpsSite(given),
});
