import { UseGuards } from '@nestjs/common';
import { ZonewardenGuard } from './guard.js';
import type { GuardedRequest } from './options.js';
import { findPlace, type PlaceSource } from './place.js';
import { addRequirement, type Need } from './requirements.js';

/**
 * Lets a request reach this handler, or any of this controller's, only if its user has `need` at `place`. Leave the
 * place out for an installation-wide permission. It brings its guard along, and several of them must all be met.
 */
export function RequirePermission<Request extends GuardedRequest = GuardedRequest>(
  need: Need,
  place?: PlaceSource<Request>,
): ClassDecorator & MethodDecorator {
  const asked = typeof need === 'string' ? { permission: need } : need;
  const locate = (request: Request) => (place ? findPlace(place, request) : Promise.resolve({}));
  return (target: object, _key?: string | symbol, descriptor?: PropertyDescriptor) => {
    const guarded: unknown = descriptor ? descriptor.value : target;
    if (typeof guarded !== 'function') throw new TypeError('RequirePermission belongs on a controller or a handler.');
    addRequirement(guarded, { asked, locate });
    UseGuards(ZonewardenGuard)(guarded);
  };
}
