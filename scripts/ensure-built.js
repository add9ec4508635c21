// Installs and builds where that is needed, so that `npm start` and `npm test` work in a fresh clone.
import { execSync } from 'node:child_process';
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));

function refresh(marker, inputs, command) {
  if (inputs.every((input) => changedAt(input) <= changedAt(marker))) return;
  console.error(`Running ${command}`);
  try {
    execSync(command, { stdio: ['ignore', 2, 2] });
  } catch {
    process.exit(1);
  }
  writeFileSync(marker, '');
}

refresh('node_modules/.installed', ['package-lock.json'], 'npm ci --include=dev --ignore-scripts');
refresh('dist/.built', ['package-lock.json', 'tsconfig.json', ...filesIn('apps'), ...filesIn('libs')], 'npm run build');
