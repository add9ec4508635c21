import { createUser, deleteUser, editUser, type NewUser, type Reference, setSuperuser, type UserEdit } from '#domain';
import { decidedBy, DirectoryCommand } from '../directory/commands.js';

export class CreateUser extends DirectoryCommand<NewUser> {}
export class EditUser extends DirectoryCommand<UserEdit> {}
export class DeleteUser extends DirectoryCommand<{ user: Reference }> {}
export class GrantSuperuser extends DirectoryCommand<{ user: Reference }> {}
export class RevokeSuperuser extends DirectoryCommand<{ user: Reference }> {}

export const USER_COMMANDS = [
  decidedBy(CreateUser, createUser),
  decidedBy(EditUser, editUser),
  decidedBy(DeleteUser, deleteUser),
  decidedBy(GrantSuperuser, (directory, actor, { user }) => setSuperuser(directory, actor, { user, superuser: true })),
  decidedBy(RevokeSuperuser, (directory, actor, { user }) =>
    setSuperuser(directory, actor, { user, superuser: false }),
  ),
];
