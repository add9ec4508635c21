import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { integer } from '../http/kinds.js';
import { Done } from '../http/shared.dto.js';
import { Field } from '../http/validation.js';

const TIME_OR_NULL = { type: String, format: 'date-time', nullable: true } as const;

export class Replay {
  @Field(integer(-1), { description: 'The revision to go on after. -1 means from the first event.' }) after!: number;
}

export class DeliveryStatus {
  @ApiProperty({
    enum: ['active', 'retrying', 'disabled', 'suspended'],
    description: '`suspended` while its owner lacks the right.',
  })
  state!: string;
  @ApiProperty({ type: 'integer', description: 'Every event up to here was delivered, or was not wanted.' })
  position!: number;
  @ApiProperty({ type: 'integer', description: 'Failed attempts since the last success.' }) failures!: number;
  @ApiProperty({ type: String, nullable: true }) lastError!: string | null;
  @ApiProperty(TIME_OR_NULL) lastDeliveredAt!: string | null;
  @ApiProperty(TIME_OR_NULL) nextAttemptAt!: string | null;
}

export class TestDelivery extends Done {
  @ApiProperty() delivered!: boolean;
  @ApiPropertyOptional({ description: 'Why not.' }) error?: string;
}
