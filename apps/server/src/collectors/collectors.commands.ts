import { createCollector, deleteCollector, editCollector } from '#domain';
import { decidedBy, DirectoryCommand, type InputOf } from '../directory/commands.js';

export class CreateCollector extends DirectoryCommand<InputOf<typeof createCollector>> {}
export class EditCollector extends DirectoryCommand<InputOf<typeof editCollector>> {}
export class DeleteCollector extends DirectoryCommand<InputOf<typeof deleteCollector>> {}

export const COLLECTOR_COMMANDS = [
  decidedBy(CreateCollector, createCollector),
  decidedBy(EditCollector, editCollector),
  decidedBy(DeleteCollector, deleteCollector),
];
