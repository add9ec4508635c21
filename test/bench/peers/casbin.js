import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

// Its CommonJS build, whose functions are not compiled down to generators as those of its ES module are.
const { newEnforcer, newModelFromString } = createRequire(import.meta.url)('casbin');

// Roles with domains. A role means the same in every organization, so the policy needs no line for each.
const MODEL = `
[request_definition]
r = user, organization, permission
[policy_definition]
p = role, permission
[role_definition]
g = _, _, _
[policy_effect]
e = some(where (p.eft == allow))
[matchers]
m = r.permission == p.permission && g(r.user, p.role, r.organization)`;

export const { grants, questions } = JSON.parse(readFileSync('data.json', 'utf8'));

const enforcer = await newEnforcer(newModelFromString(MODEL));
await enforcer.addPolicy('Viewer', 'VIEW_ZONE');
await enforcer.addGroupingPolicies(grants);

export function decide({ user, permission, zone }) {
  return enforcer.enforceSync(user, zone.slice(0, zone.indexOf('/')), permission);
}
