import { z } from 'zod';
import { pgpSettings } from './pgp-settings.ts';
import { choice, privateKey, publicKey, secret, text, timeoutMs, username } from './settings.ts';
import { trustSettings } from './tls.ts';

export const NAME_MARK = '{name}';

export const httpsSettings = z.object({
  url: text('Address', `The https:// address that takes the file. ${NAME_MARK} stands for the file's name.`),
  method: choice('Method', 'Whichever the bank asks for.', ['PUT', 'POST']),
  contentType: text('Content type', 'Such as text/plain.', /^[\w.+-]+\/[ -~]+$/, 'application/octet-stream'),
  authentication: choice('Sign-in', 'A token, a name and password, or our certificate alone.', [
    'bearer',
    'basic',
    'certificate',
  ]),
  token: secret('Token', 'For bearer sign-in.'),
  username,
  password: secret('Password', 'For basic sign-in.'),
  clientCertificate: publicKey('Our certificate', 'In PEM form. If given, it is offered with any kind of sign-in.'),
  clientKey: privateKey("Our certificate's key", 'In PEM form.'),
  passphrase: secret("Our key's passphrase", 'If the key has one.'),
  ...trustSettings.shape,
  timeoutMs,
  ...pgpSettings.shape,
});

export type HttpsSettings = z.infer<typeof httpsSettings>;
