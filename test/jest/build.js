import { execFileSync } from 'node:child_process';

/** The suites run the built server, so a plain `npx jest` must not find an old one. */
export default function build() {
  execFileSync(process.execPath, ['scripts/ensure-built.js'], { stdio: 'inherit' });
}
