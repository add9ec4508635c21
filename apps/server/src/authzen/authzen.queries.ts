import { inquiring } from '../checks/checks.queries.js';
import { answeredBy, DirectoryQuery } from '../directory/queries.js';
import { type Decision, type Decisions, evaluate, evaluateMany } from './evaluations.js';
import { type Found, paged } from './page-tokens.js';
import type { ActionSearch, Evaluation, Evaluations, ResourceSearch, SubjectSearch } from './requests.js';
import { findActions, findResources, findSubjects, type FoundAction, type FoundEntity } from './searches.js';

export class Evaluate extends DirectoryQuery<Evaluation, Decision> {}
export class EvaluateMany extends DirectoryQuery<Evaluations, Decisions> {}
export class SearchSubjects extends DirectoryQuery<SubjectSearch, Found<FoundEntity>> {}
export class SearchResources extends DirectoryQuery<ResourceSearch, Found<FoundEntity>> {}
export class SearchActions extends DirectoryQuery<ActionSearch, Found<FoundAction>> {}

export const AUTHZEN_QUERIES = [
  answeredBy(Evaluate, inquiring<Evaluation, Decision>(evaluate)),
  answeredBy(EvaluateMany, inquiring(evaluateMany)),
  answeredBy(SearchSubjects, inquiring(paged(findSubjects))),
  answeredBy(SearchResources, inquiring(paged(findResources))),
  answeredBy(SearchActions, inquiring(paged(findActions))),
];
