// npm runs this when it packs the package, installs it from git, or installs a checkout's dependencies.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (existsSync('node_modules/typescript')) {
  // Standard output is left to npm, whose `pack --json` is read by programs.
  process.exitCode = spawnSync('npm run build', { shell: true, stdio: ['ignore', 2, 2] }).status ?? 1;
} else if (process.env.npm_config_global === 'true') {
  // npm installs no development dependencies for a global install from git, and would leave a command that is broken.
  console.error(
    'A global install cannot build from source. Run `npm pack <git URL>`, and install the file that it makes.',
  );
  process.exitCode = 1;
} else if (['pack', 'publish'].includes(process.env.npm_command)) {
  console.error('The package cannot be built without TypeScript. Run `npm ci` first.');
  process.exitCode = 1;
} else {
  console.error('Not building: TypeScript is not installed, as with --omit=dev.');
}
