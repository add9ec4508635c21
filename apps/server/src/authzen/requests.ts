import type { Shape } from '../http/shape.js';
import type * as dto from './requests.dto.js';

// The requests as their handlers get them: validated, and plain data.

export type Action = Shape<dto.Action>;
export type ActionSearch = Shape<dto.ActionSearch>;
export type AuthzenRequest = Shape<dto.AuthzenRequest>;
export type BatchItem = Shape<dto.BatchItem>;
export type Entity = Shape<dto.Entity>;
export type Evaluation = Shape<dto.Evaluation>;
export type Evaluations = Shape<dto.Evaluations>;
export type PartialEvaluation = Shape<dto.PartialEvaluation>;
export type ResourceSearch = Shape<dto.ResourceSearch>;
export type Search = Shape<dto.Search>;
export type SubjectSearch = Shape<dto.SubjectSearch>;
