import type { INestApplication } from '@nestjs/common';
import {
  ApiBearerAuth,
  ApiBody,
  ApiConsumes,
  ApiExtension,
  ApiExtraModels,
  ApiHeader,
  ApiOperation,
  ApiParam,
  ApiQuery,
  ApiResponse,
  DocumentBuilder,
  getSchemaPath,
  SwaggerModule,
} from '@nestjs/swagger';
import { isAuthzen } from '../authzen/conventions.js';
import { VERSION } from '../system/version.js';
import type { RouteSpec } from './route-spec.js';
import { NoFields, Preview, Problem } from './shared.dto.js';
import { hasRequiredField } from './validation.js';

const FILE = { type: 'string', format: 'binary' };

export function describeRoute(spec: RouteSpec): MethodDecorator[] {
  const { summary, permission, scope, query, body, upload, repeatable, conditional } = spec;
  const needs = spec.public
    ? 'Public.'
    : `Needs ${permission}${scope ? `, or a service key with the scope \`${scope}\`` : ''}.`;
  const parameters = Array.from(spec.path.matchAll(/:(\w+)/g), ([, name = '']) =>
    ApiParam({
      name,
      type: String,
      description: name === 'id' ? 'The id.' : 'A name in any letter case, or `id:<id>`.',
    }),
  );
  return [
    ApiOperation({ summary, description: needs }),
    ApiExtension('x-permission', permission),
    ...parameters,
    ...describeReplies(spec),
    !spec.public && ApiBearerAuth(),
    scope && ApiExtension('x-scope', scope),
    query !== NoFields && ApiQuery({ type: query }),
    body && ApiBody({ type: body, required: hasRequiredField(body) }),
    upload && ApiConsumes(...upload),
    upload && ApiBody({ schema: FILE, description: "The file's bytes. The content type is not looked at." }),
    repeatable &&
      ApiHeader({ name: 'Idempotency-Key', required: false, description: 'Makes a retry safe for 24 hours.' }),
    conditional && ApiHeader({ name: 'If-Match', required: false, description: 'The ETag that the target must have.' }),
  ].filter((decorator) => typeof decorator === 'function');
}

function describeReplies({ path, reply, otherReply, status, repeatable, upload }: RouteSpec): MethodDecorator[] {
  const problem = ApiResponse({
    status: 'default',
    description: 'A refusal or a failure, as RFC 9457 problem details.',
    content: { 'application/problem+json': { schema: { $ref: getSchemaPath(Problem) } } },
    ...(isAuthzen(path) && { description: 'A message.', content: { 'text/plain': { schema: { type: 'string' } } } }),
  });
  const other = otherReply === undefined ? {} : { [otherReply]: { schema: FILE } };
  if (typeof reply === 'string') {
    return [
      problem,
      ApiResponse({
        status: 200,
        description: 'Done.',
        content: { [reply]: { schema: { type: 'string' } }, ...other },
      }),
    ];
  }
  const replies = [problem, ApiExtraModels(Problem, Preview, reply)];
  if (upload) {
    const content = { 'application/json': { schema: { $ref: getSchemaPath(reply) } }, ...other };
    return [...replies, ApiResponse({ status: 200, description: 'Done, or planned.', content })];
  }
  if (repeatable && !status) {
    const anyOf = [reply, Preview].map((type) => ({ $ref: getSchemaPath(type) }));
    return [...replies, ApiResponse({ status: 200, description: 'Done, or previewed.', schema: { anyOf } })];
  }
  if (repeatable) replies.push(ApiResponse({ status: 200, description: 'Previewed.', type: Preview }));
  return [...replies, ApiResponse({ status: status ?? 200, description: status ? 'Created.' : 'Done.', type: reply })];
}

/** Serves `/openapi.json` and `/docs`. Both are public. */
export function serveDescription(app: INestApplication, publicUrl: string | undefined): void {
  const heading = new DocumentBuilder()
    .setTitle('Zonewarden')
    .setDescription('Users, organizations, zones and roles, and whether this user may do this here.')
    .setVersion(VERSION)
    .setLicense('MIT', 'https://opensource.org/license/mit')
    .addServer(publicUrl ?? '/')
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'A token from a sign-in, or a key' })
    .build();
  const options = { operationIdFactory: (_controller: string, method: string): string => method };
  SwaggerModule.setup('docs', app, () => SwaggerModule.createDocument(app, heading, options), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'Zonewarden API',
    // Or the page would send the description's address to an outside validator.
    swaggerOptions: { validatorUrl: null },
  });
}
