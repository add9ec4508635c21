import { createZone, deleteZone, editZone, type NewZone, type ZoneAddress, type ZoneEdit } from '#domain';
import { decidedBy, DirectoryCommand } from '../directory/commands.js';

export class CreateZone extends DirectoryCommand<NewZone> {}
export class EditZone extends DirectoryCommand<ZoneEdit> {}
export class DeleteZone extends DirectoryCommand<ZoneAddress> {}

export const ZONE_COMMANDS = [
  decidedBy(CreateZone, createZone),
  decidedBy(EditZone, editZone),
  decidedBy(DeleteZone, deleteZone),
];
