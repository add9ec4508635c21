import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';

const CONTEXT = {
  type: 'object',
  additionalProperties: true,
  description: "A decision's `reason` or `error`, and at the top level the `revision` that the reply reflects.",
} as const;

export class Decision {
  @ApiProperty() decision!: boolean;
  @ApiProperty(CONTEXT) context!: object;
}

export class Decisions {
  @ApiPropertyOptional({ description: 'Only if the request had no `evaluations`.' }) decision?: boolean;
  @ApiPropertyOptional({ type: [Decision] }) evaluations?: Decision[];
  @ApiProperty(CONTEXT) context!: object;
}

class SearchPage {
  @ApiProperty({ description: 'Empty at the end.' }) next_token!: string;
  @ApiProperty({ type: 'integer' }) count!: number;
}

class SearchReply {
  @ApiProperty({ type: SearchPage }) page!: SearchPage;
  @ApiProperty(CONTEXT) context!: object;
}

export class FoundEntity {
  @ApiProperty() type!: string;
  @ApiProperty() id!: string;
}

export class FoundAction {
  @ApiProperty() name!: string;
}

export class FoundEntities extends SearchReply {
  @ApiProperty({ type: [FoundEntity] }) results!: FoundEntity[];
}

export class FoundActions extends SearchReply {
  @ApiProperty({ type: [FoundAction] }) results!: FoundAction[];
}

export class DecisionPoint {
  @ApiProperty() policy_decision_point!: string;
  @ApiProperty() access_evaluation_endpoint!: string;
  @ApiProperty() access_evaluations_endpoint!: string;
  @ApiProperty() search_subject_endpoint!: string;
  @ApiProperty() search_resource_endpoint!: string;
  @ApiProperty() search_action_endpoint!: string;
}
