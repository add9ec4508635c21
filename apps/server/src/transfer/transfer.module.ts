import { Module } from '@nestjs/common';
import { Importer } from './importing/importer.js';
import { TRANSFER_COMMANDS } from './transfer.commands.js';
import { TransferController } from './transfer.controller.js';
import { TRANSFER_QUERIES } from './transfer.queries.js';
import { Uploads } from './uploads.js';

@Module({
  controllers: [TransferController],
  providers: [Importer, Uploads, ...TRANSFER_COMMANDS, ...TRANSFER_QUERIES],
})
export class TransferModule {}
