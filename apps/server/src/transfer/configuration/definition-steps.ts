import {
  createPermission,
  createRemoteSystem,
  createRole,
  editRemoteSystem,
  editRole,
  invalid,
  lookUpBuiltIn,
  lookUpNamed,
  lookUpPermission,
  lookUpRole,
  permissionOfOperation,
  PERMISSIONS,
  setOperation,
  sightOfRemoteSystems,
} from '#domain';
import type { Step, Trial } from '../importing/step.js';
import { agrees, stepAt } from './entry-step.js';
import type { ConfigurationFile, Entry, OperationFields } from './format.js';

export function* definitionSteps({
  permissions = [],
  roles = [],
  remoteSystems = [],
}: ConfigurationFile): Generator<Step> {
  for (const { fields, ...place } of permissions) {
    yield stepAt(place, (trial) => {
      const permission = lookUpPermission(trial.state, fields.name);
      if (!permission) trial.run('createPermission', createPermission, fields);
      else if (!agrees({ description: fields.description }, permission)) {
        throw invalid('description', `of ${permission.name} cannot be changed. Delete the permission first`);
      }
    });
  }
  for (const { fields, ...place } of roles) {
    yield stepAt(place, (trial) => {
      const { name } = fields;
      const role = lookUpRole(trial.state, name);
      const permissionIds = [
        ...new Set(fields.permissions.map((given) => lookUpPermission(trial.state, given)?.id ?? '')),
      ];
      if (!role) trial.run('createRole', createRole, fields);
      else if (!agrees({ name, permissionIds: permissionIds.sort() }, role)) {
        trial.run('editRole', editRole, { role: name, name, permissions: fields.permissions });
      }
    });
  }
  for (const { fields, ...place } of remoteSystems) {
    yield stepAt(place, (trial) => {
      const { name, kind, address } = fields;
      const system = lookUpNamed(trial.state, 'remoteSystems', name);
      if (!system) trial.run('createRemoteSystem', createRemoteSystem, fields);
      else if (sightOfRemoteSystems(trial.state, trial.actor) !== 'all' || !agrees({ name, kind, address }, system)) {
        trial.run('editRemoteSystem', editRemoteSystem, { remoteSystem: name, name, kind, address });
      }
    });
  }
}

export function disablesRoute({ builtIns, state }: Trial, { fields }: Entry<OperationFields>): boolean {
  const permission = lookUpPermission(state, fields.permission ?? PERMISSIONS.NONE.name);
  return lookUpBuiltIn(builtIns, fields.name) !== undefined && permission === PERMISSIONS.NO_ACCESS;
}

export function operationStep({ fields: { name, permission }, ...place }: Entry<OperationFields>): Step {
  return stepAt(place, (trial) => {
    const { state, builtIns } = trial;
    const current = permissionOfOperation(state, builtIns, name);
    if (current && (permission === undefined || current.id === lookUpPermission(state, permission)?.id)) return;
    trial.run('setOperation', setOperation, { operation: name, permission, builtIns });
  });
}
