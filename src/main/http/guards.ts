// Keeps other sites' pages from using the API through a user's browser.

import type { FastifyReply, FastifyRequest } from 'fastify';
import { isLoopback } from '../../domain/loopback.ts';
import { Refusal } from '../../lockbox/core/index.ts';

/** Only our own files run, and only the styles that carry the page's nonce. */
export const contentPolicy = (nonce?: string): string =>
  [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self'${nonce ? ` 'nonce-${nonce}'` : ''}`,
    "img-src 'self' data: blob:",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');

/** From one address. The first is far above a room of operators, and the second is for routes that try a secret. */
export const REQUESTS_A_MINUTE = { all: 30_000, guesses: 30 };
export const GUESSING = { bodyLimit: 16_384, config: { rateLimit: { max: REQUESTS_A_MINUTE.guesses } } };

export const bearerOf = ({ headers }: FastifyRequest): string | undefined =>
  /^Bearer (\S{1,200})$/i.exec(headers.authorization ?? '')?.[1];

const HEADERS = {
  'content-security-policy': contentPolicy(),
  'cross-origin-opener-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cross-origin-resource-policy': 'same-origin',
  'cache-control': 'no-store',
};

/** On loopback the host name must be a loopback one too, or a page could point its own name at this machine. */
export async function guard(request: FastifyRequest, reply: FastifyReply, loopbackOnly: boolean): Promise<void> {
  reply.headers(HEADERS);
  if (request.protocol === 'https') reply.header('strict-transport-security', 'max-age=31536000');
  const { origin, 'sec-fetch-site': from = 'none' } = request.headers;
  if (
    // Another port of this machine is the same site to a cookie, but not to us.
    (request.routeOptions.url?.startsWith('/api/') && from !== 'none' && from !== 'same-origin') ||
    (loopbackOnly && !isLoopback(request.hostname)) ||
    (origin && origin !== `${request.protocol}://${request.host}`)
  ) {
    throw new Refusal('This request came from another site.', 'forbidden');
  }
}

/** Whether the request comes from the machine itself, and not through a proxy on it. */
export const isAtMachine = ({ ip, hostname, headers }: FastifyRequest): boolean =>
  isLoopback(ip) && isLoopback(hostname) && !headers.forwarded && !headers['x-forwarded-for'];
