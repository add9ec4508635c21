import { RequirePermission, ZonewardenModule } from 'zonewarden/nest';

export const module = ZonewardenModule.forRoot({ url: 'http://127.0.0.1:7420', user: (request) => request.user });
export const decorator: MethodDecorator = RequirePermission({ operation: 'reports.export' }, { zone: 'zone' });

// @ts-expect-error A place is an organization or a zone.
RequirePermission('VIEW_ZONE', { site: 'site' });
