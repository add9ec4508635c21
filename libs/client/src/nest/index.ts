export { ZonewardenGuard } from './guard.js';
export { ZonewardenModule } from './module.js';
export { RequirePermission } from './require-permission.js';

export type { GuardedRequest, ZonewardenAsyncOptions, ZonewardenOptions } from './options.js';
export type { Place, PlaceSource } from './place.js';
export type { Need } from './requirements.js';
