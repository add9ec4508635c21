import { Controller } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { CommandRoute, CurrentCall, QueryRoute } from '../http/route.js';
import { Created, ListOptions, listReplyOf, replyOf } from '../http/shared.dto.js';
import { CreateRemoteSystem, DeleteRemoteSystem, EditRemoteSystem } from './remote-systems.commands.js';
import { NewRemoteSystem, RemoteSystem, RemoteSystemEdit } from './remote-systems.dto.js';
import { GetRemoteSystem, ListRemoteSystems } from './remote-systems.queries.js';

@Controller()
export class RemoteSystemsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @QueryRoute('/v1/remote-systems', {
    summary: 'The remote systems that the caller can see',
    permission: 'NONE',
    query: ListOptions,
    reply: listReplyOf(RemoteSystem),
  })
  listRemoteSystems(@CurrentCall() call: ListRemoteSystems['call']): Promise<object> {
    return this.queries.execute(new ListRemoteSystems(call));
  }

  @CommandRoute('POST', '/v1/remote-systems', {
    summary: 'Add a remote system',
    permission: 'MANAGE_SCOUTS',
    body: NewRemoteSystem,
    reply: Created,
    status: 201,
  })
  createRemoteSystem(@CurrentCall() call: CreateRemoteSystem['call']): Promise<object> {
    return this.commands.execute(new CreateRemoteSystem(call));
  }

  @QueryRoute('/v1/remote-systems/:remoteSystem', {
    summary: 'A remote system',
    permission: 'NONE',
    reply: replyOf(RemoteSystem),
  })
  getRemoteSystem(@CurrentCall() call: GetRemoteSystem['call']): Promise<object> {
    return this.queries.execute(new GetRemoteSystem(call));
  }

  @CommandRoute('PATCH', '/v1/remote-systems/:remoteSystem', {
    summary: 'Rename or configure a remote system',
    permission: 'MANAGE_SCOUTS',
    body: RemoteSystemEdit,
    conditional: true,
  })
  editRemoteSystem(@CurrentCall() call: EditRemoteSystem['call']): Promise<object> {
    return this.commands.execute(new EditRemoteSystem(call));
  }

  @CommandRoute('DELETE', '/v1/remote-systems/:remoteSystem', {
    summary: 'Delete a remote system that no collector uses',
    permission: 'MANAGE_SCOUTS',
    conditional: true,
  })
  deleteRemoteSystem(@CurrentCall() call: DeleteRemoteSystem['call']): Promise<object> {
    return this.commands.execute(new DeleteRemoteSystem(call));
  }
}
