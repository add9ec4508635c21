import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

export const SERVER_CORE = '0';
export const CLIENT_CORE = '1';

/** A list of requests that `wrk` sends in turn. Each run goes on where the one before stopped. */
export class Load {
  static #made = 0;
  #position = 0;

  /** `mark` is what an answer holds once for each "allow". */
  constructor(folder, requests, { token, mark = '"allowed":true', connections = 32 } = {}) {
    Object.assign(this, { requests, token, mark, connections, file: join(folder, `requests-${Load.#made++}`) });
    const lines = requests.map(
      ({ method = 'POST', path, body }) => `${method} ${path} ${JSON.stringify(body) ?? ''}\n`,
    );
    writeFileSync(this.file, lines.join(''));
  }

  /** Whatever comes back. */
  async send(url, seconds) {
    const options = ['-t1', `-c${this.connections}`, `-d${seconds}s`, '--timeout', '20s', '-s', 'test/bench/wrk.lua'];
    const given = [this.file, String(this.#position), this.mark, ...(this.token ? [this.token] : [])];
    const { stdout } = await promisify(execFile)('taskset', [
      '-c',
      CLIENT_CORE,
      'wrk',
      ...options,
      url,
      '--',
      ...given,
    ]);
    const result = { ...JSON.parse(stdout.trim().split('\n').at(-1)), from: this.#position };
    this.#position += result.sent;
    return { ...result, rate: result.answered / result.seconds };
  }

  /** Fails unless every answer is a 200, and their "allow"s add up but for the requests still under way. */
  async run(url, seconds) {
    const result = await this.send(url, seconds);
    const { statuses, broken, answered, sent, from, allows } = result;
    assert.deepEqual({ statuses, broken }, { statuses: { 200: answered }, broken: 0 });
    let [expected, most] = [0, 0];
    for (let n = 0; n < sent; n++) {
      const { allows: each = 0 } = this.requests[(from + n) % this.requests.length];
      [expected, most] = [expected + each, Math.max(most, each)];
    }
    assert.ok(
      allows <= expected && allows >= expected - (sent - answered) * most,
      `${allows} allowed, not ${expected}`,
    );
    return result;
  }
}
