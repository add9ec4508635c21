import { createRemoteSystem, deleteRemoteSystem, editRemoteSystem } from '#domain';
import { decidedBy, DirectoryCommand, type InputOf } from '../directory/commands.js';

export class CreateRemoteSystem extends DirectoryCommand<InputOf<typeof createRemoteSystem>> {}
export class EditRemoteSystem extends DirectoryCommand<InputOf<typeof editRemoteSystem>> {}
export class DeleteRemoteSystem extends DirectoryCommand<InputOf<typeof deleteRemoteSystem>> {}

export const REMOTE_SYSTEM_COMMANDS = [
  decidedBy(CreateRemoteSystem, createRemoteSystem),
  decidedBy(EditRemoteSystem, editRemoteSystem),
  decidedBy(DeleteRemoteSystem, deleteRemoteSystem),
];
