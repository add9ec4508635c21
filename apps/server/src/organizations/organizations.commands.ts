import {
  addMember,
  createOrganization,
  deleteOrganization,
  type GrantAddress,
  grantRole,
  type MemberAddress,
  type Reference,
  removeMember,
  renameOrganization,
  revokeRole,
} from '#domain';
import { decidedBy, DirectoryCommand, type InputOf } from '../directory/commands.js';

export class CreateOrganization extends DirectoryCommand<{ name: string }> {}
export class RenameOrganization extends DirectoryCommand<{ organization: Reference; name?: string }> {}
export class DeleteOrganization extends DirectoryCommand<{ organization: Reference }> {}
export class AddMember extends DirectoryCommand<MemberAddress> {}
export class RemoveMember extends DirectoryCommand<MemberAddress> {}
export class GrantRole extends DirectoryCommand<InputOf<typeof grantRole>> {}
export class RevokeRole extends DirectoryCommand<GrantAddress> {}

export const ORGANIZATION_COMMANDS = [
  decidedBy(CreateOrganization, createOrganization),
  decidedBy(RenameOrganization, renameOrganization),
  decidedBy(DeleteOrganization, deleteOrganization),
  decidedBy(AddMember, addMember),
  decidedBy(RemoveMember, removeMember),
  decidedBy(GrantRole, grantRole),
  decidedBy(RevokeRole, revokeRole),
];
