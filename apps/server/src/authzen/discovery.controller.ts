import { Controller, Inject, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { invalid } from '#domain';
import { Route } from '../http/route.js';
import type { Shape } from '../http/shape.js';
import { SETTINGS, type Settings } from '../startup/settings.js';
import { ACCESS_PATH, DISCOVERY_PATH } from './conventions.js';
import { DecisionPoint } from './replies.dto.js';

function originOf({ protocol, host }: FastifyRequest): string {
  const address = `${protocol}://${host}`;
  if (!URL.canParse(address)) throw invalid('Host', 'must be a host name or an address');
  return new URL(address).origin;
}

@Controller()
export class DiscoveryController {
  constructor(@Inject(SETTINGS) private readonly settings: Settings) {}

  @Route('GET', DISCOVERY_PATH, {
    summary: 'AuthZEN: where the endpoints are',
    permission: 'NONE',
    public: true,
    essential: true,
    reply: DecisionPoint,
  })
  describeDecisionPoint(@Req() request: FastifyRequest): Shape<DecisionPoint> {
    const origin = this.settings.publicUrl ?? originOf(request);
    const base = origin + ACCESS_PATH;
    return {
      policy_decision_point: origin,
      access_evaluation_endpoint: `${base}/evaluation`,
      access_evaluations_endpoint: `${base}/evaluations`,
      search_subject_endpoint: `${base}/search/subject`,
      search_resource_endpoint: `${base}/search/resource`,
      search_action_endpoint: `${base}/search/action`,
    };
  }
}
