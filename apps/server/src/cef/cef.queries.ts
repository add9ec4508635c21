import { QueryHandler } from '@nestjs/cqrs';
import { type CefDestination, findCefDestination } from '#domain';
import { ProgressStore } from '../delivery/progress.js';
import { statusOf } from '../delivery/status.js';
import { type Page, pageOf, type Paging, stored } from '../directory/paging.js';
import { type Answered, DirectoryQuery, QueryRunner } from '../directory/queries.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './cef.dto.js';

type Shown = Shape<dto.CefDestination>;

export class ListCefDestinations extends DirectoryQuery<Paging, Page<Shown>> {}
export class GetCefDestination extends DirectoryQuery<{ id: string }, Shown> {}

async function present(progress: ProgressStore, destination: CefDestination): Promise<Shown> {
  const { id, url, enabled, version } = destination;
  return { id, url, enabled, status: await statusOf(progress, destination), version };
}

@QueryHandler(ListCefDestinations)
class ListCefDestinationsHandler {
  constructor(
    private readonly runner: QueryRunner,
    private readonly progress: ProgressStore,
  ) {}

  execute({ call }: ListCefDestinations): Promise<Answered<Page<Shown>>> {
    return this.runner.run(call, async ({ view }, paging: Paging) => {
      const { items, next } = await pageOf(view, stored(view, 'cefDestinations', paging), paging, (row) => row);
      return { items: await Promise.all(items.map((destination) => present(this.progress, destination))), next };
    });
  }
}

@QueryHandler(GetCefDestination)
class GetCefDestinationHandler {
  constructor(
    private readonly runner: QueryRunner,
    private readonly progress: ProgressStore,
  ) {}

  execute({ call }: GetCefDestination): Promise<Answered<Shown>> {
    return this.runner.run(call, async ({ view }, { id }: { id: string }) =>
      present(this.progress, await view.read(() => findCefDestination(view, id))),
    );
  }
}

export const CEF_QUERIES = [ListCefDestinationsHandler, GetCefDestinationHandler];
