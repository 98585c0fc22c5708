import { z } from 'zod';
import { choice, host, secret, username, whole } from './settings.ts';
import { siteSettings } from './site.ts';
import { trustSettings } from './tls.ts';

export const ftpsSettings = z.object({
  host,
  mode: choice('TLS mode', 'Explicit asks for TLS after connecting. Implicit starts with it.', [
    'explicit',
    'implicit',
  ]),
  port: whole('Port', 'Leave 0 for the usual one: 21 for explicit, 990 for implicit.', 0, [0, 65_535]),
  username,
  password: secret('Password', 'The password that the bank gave us.'),
  ...trustSettings.shape,
  ...siteSettings.shape,
});

export type FtpsSettings = z.infer<typeof ftpsSettings>;
