import { z } from 'zod';
import { host, privateKey, secret, text, username, whole } from './settings.ts';
import { siteSettings } from './site.ts';

export const sftpSettings = z.object({
  host,
  port: whole('Port', 'Usually 22.', 22, [1, 65_535]),
  hostKey: text(
    "Server's fingerprint",
    'SHA256: and 43 characters, as the connection test shows and the bank confirms. Put a space between two.',
    /^(?:SHA256:[A-Za-z0-9+/]{43}=?(?: +|$))*$/,
  ),
  username,
  password: secret('Password', 'Leave it empty if the bank asks only for a key.'),
  privateKey: privateKey('Our private key', 'In OpenSSH or PEM form. Leave it empty to sign in by password.'),
  passphrase: secret("Our key's passphrase", 'If the private key has one.'),
  ...siteSettings.shape,
});

export type SftpSettings = z.infer<typeof sftpSettings>;
