import { lookUpBuiltIn } from '#domain';
import type { Findings } from '../files/findings.js';
import type { Script } from '../importing/step.js';
import { definitionSteps, disablesRoute, operationStep } from './definition-steps.js';
import { Pruning } from './prune-steps.js';
import { readConfiguration } from './read-configuration.js';
import { userSteps } from './user-steps.js';
import { organizationSteps } from './zone-steps.js';

export async function readConfigurationScript(
  text: string,
  findings: Findings,
  { prune }: { prune?: boolean },
): Promise<Script> {
  const file = await readConfiguration(text, findings);
  const { operations = [], organizations = [], users = [] } = file;
  return {
    length: file.entryCount + users.length,
    *steps(trial) {
      const { actor } = trial;
      // An entry with an error is missing from `file`, and must not be taken for one that is unlisted.
      const pruning = prune && !findings.hasErrors ? new Pruning(file, trial, actor, findings) : undefined;
      // Routes are opened first and closed last, so that a file does not lock itself out.
      const isRoute = (name: string): boolean => lookUpBuiltIn(trial.builtIns, name) !== undefined;
      const closing = operations.filter((entry) => disablesRoute(trial, entry));
      if (pruning) yield* pruning.enableRoutes();
      yield* operations.filter((entry) => isRoute(entry.fields.name) && !closing.includes(entry)).map(operationStep);
      yield* definitionSteps(file);
      yield* operations.filter((entry) => !isRoute(entry.fields.name)).map(operationStep);
      yield* organizationSteps(trial, organizations, findings);
      for (const user of users) yield* userSteps(user, actor.now, findings);
      if (pruning) yield* pruning.remove();
      yield* closing.map(operationStep);
    },
  };
}
