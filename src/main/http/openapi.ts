// The API's OpenAPI description, made from the schemas that check each request.

import { z } from 'zod';
import { SITE_KINDS } from '../../domain/workflow/exchange.ts';
import { ROLE_NAMES } from '../../domain/workflow/roles.ts';
import type { Operation } from '../../lockbox/core/index.ts';
import { enrolmentSchema } from '../../lockbox/delivery/sites/index.ts';
import { api } from './api.ts';
import { siteApi } from './site-api.ts';

const json = (schema: object) => ({ 'application/json': { schema } });
const BYTES = { type: 'string', contentMediaType: 'application/octet-stream' };
const MESSAGE = { type: 'string' };
const FAULT = {
  type: 'object',
  properties: { path: { type: 'array', items: { type: ['string', 'integer'] } }, message: MESSAGE },
  required: ['path', 'message'],
};
const REFUSAL = {
  type: 'object',
  properties: { message: MESSAGE, faults: { type: 'array', items: FAULT } },
  required: ['message'],
};

/** Files go up as a form, with the rest as JSON under `input`. A stream is the body, with the rest in the address. */
function requestOf(schema: z.ZodType): object {
  const {
    $schema: _dialect,
    properties = {},
    required = [],
    ...whole
  } = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  const fields = Object.entries(properties) as [string, { format?: string }][];
  const having = (format: string) => fields.filter(([, field]) => field.format === format).map(([name]) => name);
  const [files, streams] = [having('binary'), having('stream')];
  const isPlain = (name: string) => !files.includes(name) && !streams.includes(name);
  const input = {
    ...whole,
    properties: Object.fromEntries(fields.filter(([name]) => isPlain(name))),
    required: required.filter(isPlain),
  };
  if (streams.length > 0) {
    const parameters = [{ name: 'input', in: 'query', required: true, content: json(input) }];
    return { parameters, requestBody: { required: true, content: { 'application/octet-stream': { schema: BYTES } } } };
  }
  const form = {
    type: 'object',
    properties: { input, ...Object.fromEntries(files.map((name) => [name, BYTES])) },
    required: required.filter((name) => !isPlain(name)),
  };
  return {
    requestBody: {
      required: true,
      content: files.length > 0 ? { 'multipart/form-data': { schema: form } } : json(input),
    },
  };
}

function pathOf(name: string, schema: z.ZodType, description: string, schemes: string[]): [string, object] {
  const responses = {
    200: { $ref: '#/components/responses/Done' },
    default: { $ref: '#/components/responses/Refused' },
  };
  const security = schemes.map((scheme) => ({ [scheme]: [] }));
  return [
    `/api/${name}`,
    { post: { operationId: name, tags: [name.split('.')[0]], description, security, ...requestOf(schema), responses } },
  ];
}

export function openApi(): object {
  const paths = [
    ...Object.entries<Operation>(api).map(([name, { schema, roles }]) =>
      pathOf(name, schema, `For these roles: ${roles.map((role) => ROLE_NAMES[role]).join(', ')}.`, [
        'token',
        'session',
      ]),
    ),
    ...Object.entries(siteApi).map(([name, { schema, kind }]) =>
      pathOf(name, schema, `For an enrolled site: ${SITE_KINDS[kind]}.`, ['token']),
    ),
    pathOf('site.enrol', enrolmentSchema, 'Trades a one-time code for a site’s token.', []),
  ];
  return {
    openapi: '3.1.0',
    info: {
      title: 'Remitdesk',
      version: '1',
      description: 'Money is whole cents. A day is YYYY-MM-DD, and an instant is ISO 8601 in UTC.',
    },
    paths: Object.fromEntries(paths),
    components: {
      securitySchemes: {
        token: { type: 'http', scheme: 'bearer' },
        session: { type: 'apiKey', in: 'cookie', name: 'remitdesk-PORT', description: 'Set when a person signs in.' },
      },
      responses: {
        Done: {
          description: 'The result as JSON, or a file to save.',
          content: { ...json({}), 'application/octet-stream': { schema: BYTES } },
        },
        Refused: {
          description:
            '400: a rule forbids it. 401: not signed in. 403: not allowed. 404: no such thing. 409: it has just changed. 429: too many requests. 503: the database cannot work.',
          content: json(REFUSAL),
        },
      },
    },
  };
}
