import { createPermission, createRole, deletePermission, deleteRole, editRole } from '#domain';
import { decidedBy, DirectoryCommand, type InputOf } from '../directory/commands.js';

export class CreateRole extends DirectoryCommand<InputOf<typeof createRole>> {}
export class EditRole extends DirectoryCommand<InputOf<typeof editRole>> {}
export class DeleteRole extends DirectoryCommand<InputOf<typeof deleteRole>> {}
export class CreatePermission extends DirectoryCommand<InputOf<typeof createPermission>> {}
export class DeletePermission extends DirectoryCommand<InputOf<typeof deletePermission>> {}

export const ROLE_COMMANDS = [
  decidedBy(CreateRole, createRole),
  decidedBy(EditRole, editRole),
  decidedBy(DeleteRole, deleteRole),
  decidedBy(CreatePermission, createPermission),
  decidedBy(DeletePermission, deletePermission),
];
