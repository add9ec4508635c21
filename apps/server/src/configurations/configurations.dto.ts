import { ApiProperty } from '@nestjs/swagger';
import { Refusal } from '#domain';
import { listReplyOf, Stored, VERSION } from '../http/shared.dto.js';
import { complain, Field, type Kind } from '../http/validation.js';

const MAX_CONTENT_BYTES = 256 * 1024;
const ANY_JSON = {
  oneOf: ['object', 'array', 'string', 'number', 'boolean'].map((type) => ({
    type,
    ...(type === 'array' && { items: {} }),
  })),
};

/** The handler gets it as JSON text. */
const DOCUMENT: Kind = {
  schema: { ...ANY_JSON, description: 'Any JSON but null, up to 256 KiB. Numbers are kept as 64-bit floats.' },
  checks: [],
  refine(document, field, errors) {
    const text = JSON.stringify(document, (_key, value: unknown) => {
      if (value === Infinity || value === -Infinity)
        complain(errors, field, 'holds a number that is too large to keep');
      return value;
    });
    if (Buffer.byteLength(text) > MAX_CONTENT_BYTES)
      throw new Refusal('too-large', `${field} is over the limit of 256 KiB.`);
    return text;
  },
};

export class ConfigurationContent {
  @Field(DOCUMENT) content!: unknown;
}

export class ConfigurationSaved extends Stored {
  @ApiProperty(VERSION) version!: number;
}

export class Configuration {
  @ApiProperty() id!: string;
  @ApiProperty() name!: string;
  @ApiProperty(VERSION) version!: number;
}

export class ConfigurationDetails extends Configuration {
  @ApiProperty(ANY_JSON) content!: unknown;
}

export const CONFIGURATION_LIST = listReplyOf(Configuration);
