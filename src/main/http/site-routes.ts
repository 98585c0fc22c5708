// The routes that other sites call. The token is checked before a body is read.

import type { FastifyInstance, FastifyRequest } from 'fastify';
import { enrolSite, type SiteContext, siteContext } from '../../lockbox/delivery/sites/index.ts';
import type { Desks } from './desks.ts';
import { bearerOf, GUESSING } from './guards.ts';
import { send } from './operations.ts';
import { siteApi } from './site-api.ts';

export function addSiteRoutes(app: FastifyInstance, { main }: Desks): void {
  app.post('/api/site.enrol', GUESSING, async (request, reply) => send(reply, await enrolSite(main, request.body)));
  const contexts = new WeakMap<FastifyRequest, SiteContext>();
  const preParsing = async (request: FastifyRequest) =>
    void contexts.set(request, await siteContext(main, bearerOf(request) ?? ''));
  for (const [name, operation] of Object.entries(siteApi)) {
    app.post(`/api/${name}`, { preParsing, bodyLimit: 65_536 }, async (request, reply) =>
      send(reply, await operation(contexts.get(request) as SiteContext, (request.body ?? {}) as never)),
    );
  }
}
