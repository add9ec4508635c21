import { ApiProperty } from '@nestjs/swagger';
import type { ZoneNetworks } from '#domain';
import { DESCRIPTION, NAME, NETWORK_LIST, objectOf, REFERENCE } from '../http/kinds.js';
import { listReplyOf, VERSION } from '../http/shared.dto.js';
import { Field } from '../http/validation.js';

export class Networks implements Partial<ZoneNetworks> {
  @Field(NETWORK_LIST, { optional: true }) known?: readonly string[];
  @Field(NETWORK_LIST, { optional: true }) eligible?: readonly string[];
  @Field(NETWORK_LIST, { optional: true }) internal?: readonly string[];
  @Field(NETWORK_LIST, { optional: true }) avoid?: readonly string[];
}

class ZoneSettings {
  @Field(DESCRIPTION, { optional: true }) description?: string;
  @Field(objectOf(Networks), { optional: true, description: 'Each list that is given replaces that list.' })
  networks?: Networks;
}

export class NewZone extends ZoneSettings {
  @Field(NAME) name!: string;
}

export class ZoneEdit extends ZoneSettings {
  @Field(NAME, { optional: true }) name?: string;
  @Field(REFERENCE, { optional: true, as: 'moveTo', description: 'Moves the zone to this organization.' })
  organization?: string;
}

export class ZoneName {
  @ApiProperty() id!: string;
  @ApiProperty() name!: string;
  @ApiProperty() organizationId!: string;
  @ApiProperty() organization!: string;
}

export class Zone extends ZoneName {
  @ApiProperty() description!: string;
  @ApiProperty({ description: 'The default zone cannot be deleted.' }) isDefault!: boolean;
  @ApiProperty(VERSION) version!: number;
}

export class ZoneDetails extends Zone {
  @ApiProperty({ type: Networks }) networks!: Networks;
}

export const ZONE_LIST = listReplyOf(Zone);
