import { check, type Inquiry, invalid, invalidFields, permissionAsked, Refusal } from '#domain';
import type { Asking } from '../checks/checks.queries.js';
import { STATUS } from '../http/problems.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './replies.dto.js';
import type { BatchItem, Evaluation, Evaluations, PartialEvaluation } from './requests.js';
import { askedBy, placeOf, SYSTEM } from './vocabulary.js';

export type Decision = Shape<dto.Decision>;
export type Decisions = Partial<Shape<dto.Decisions>>;

/** The decision after which each semantic answers no more. */
const LAST_DECISION = { execute_all: undefined, deny_on_first_deny: false, permit_on_first_permit: true };

function denied(code: string): Decision {
  return { decision: false, context: { reason: { code } } };
}

/** A well-formed question that makes no sense here is a denial, where `/v1/check` would refuse it. */
export function decide(inquiry: Inquiry, { subject, action, resource }: Evaluation): Decision {
  if (subject.type !== 'user') return denied('unknown-subject-type');
  const place = placeOf(resource);
  if (!place) return denied(resource.type === 'zone' ? 'unknown-zone' : 'unknown-resource-type');
  const asked = askedBy(inquiry, action);
  if (resource.type === SYSTEM.type && permissionAsked(inquiry, asked)?.reach === 'organization') {
    return denied('held-per-organization');
  }
  const { allowed, reason } = check(inquiry, { user: subject.id, ...asked, ...place });
  return { decision: allowed, context: { reason } };
}

function whole({ subject, action, resource }: PartialEvaluation, prefix = ''): Evaluation {
  if (!subject) throw invalid(`${prefix}subject`, 'is required');
  if (!action) throw invalid(`${prefix}action`, 'is required');
  if (!resource) throw invalid(`${prefix}resource`, 'is required');
  return { subject, action, resource };
}

function decideItem(inquiry: Inquiry, defaults: PartialEvaluation, item: BatchItem, index: number): Decision {
  try {
    if (item.errors.length > 0) throw invalidFields(item.errors);
    const { subject = defaults.subject, action = defaults.action, resource = defaults.resource } = item.given;
    return decide(inquiry, whole({ subject, action, resource }, `evaluations[${index}].`));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { decision: false, context: { error: { status: STATUS[error.code], message: error.message } } };
  }
}

export function evaluate(inquiry: Asking, request: PartialEvaluation): Promise<Decision> {
  return inquiry.directory.read(() => decide(inquiry, whole(request)));
}

export async function evaluateMany(inquiry: Asking, request: Evaluations): Promise<Decisions> {
  const { evaluations = [], options } = request;
  if (evaluations.length === 0) return evaluate(inquiry, request);
  const all = await inquiry.directory.readEach(evaluations, (item, index) => decideItem(inquiry, request, item, index));
  const last = LAST_DECISION[options?.evaluations_semantic ?? 'execute_all'];
  const end = all.findIndex(({ decision }) => decision === last);
  return { evaluations: end < 0 ? all : all.slice(0, end + 1) };
}
