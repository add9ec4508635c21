import {
  type CanActivate,
  type ExecutionContext,
  ForbiddenException,
  Inject,
  Injectable,
  Logger,
  ServiceUnavailableException,
  UnauthorizedException,
} from '@nestjs/common';
import type { Question } from '../checks.js';
import { ZonewardenError } from '../errors.js';
import { Zonewarden } from '../zonewarden.js';
import { fieldOf, isName } from './fields.js';
import { type GuardedRequest, OPTIONS, type ZonewardenOptions } from './options.js';
import { requirementsOf } from './requirements.js';

/** Lets a request through only on an explicit "allowed" for each of its requirements. */
@Injectable()
export class ZonewardenGuard implements CanActivate {
  readonly #logger = new Logger('Zonewarden');
  /** Nest runs the guard once for each decorator, and each question is asked once. */
  readonly #allowed = new WeakMap<GuardedRequest, Set<string>>();

  constructor(
    @Inject(Zonewarden) private readonly client: Zonewarden,
    @Inject(OPTIONS) private readonly options: ZonewardenOptions,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const required = [...requirementsOf(context.getClass()), ...requirementsOf(context.getHandler())];
    // Elsewhere the "request" is a message, whose sender could name any user.
    if (required.length === 0 || context.getType() !== 'http') return false;
    const request = context.switchToHttp().getRequest<GuardedRequest>();
    const allowed = this.#allowed.get(request) ?? new Set();
    this.#allowed.set(request, allowed);

    const user = this.options.user ? await this.options.user(request) : usernameOf(request);
    if (!isName(user)) throw new UnauthorizedException();
    await Promise.all(
      required.map(async (requirement) => {
        const place = await requirement.locate(request);
        const question = { user, ...requirement.asked, ...place };
        const key = JSON.stringify(question);
        if (!place || !(allowed.has(key) || (await this.#allows(question)))) throw new ForbiddenException();
        allowed.add(key);
      }),
    );
    return true;
  }

  async #allows(question: Question): Promise<boolean> {
    try {
      const answer = await this.client.check(question, { consistency: this.options.consistency });
      return fieldOf(answer, 'allowed') === true;
    } catch (error) {
      this.#logger.warn(`A check failed, so its request is denied: ${JSON.stringify(String(error))}`);
      if (error instanceof ZonewardenError && error.code === 'invalid-request') return false;
      throw new ServiceUnavailableException('Access cannot be checked just now.', { cause: error });
    }
  }
}

function usernameOf({ user }: GuardedRequest): unknown {
  return typeof user === 'string' ? user : fieldOf(user, 'username');
}
