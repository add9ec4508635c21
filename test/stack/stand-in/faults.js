/**
 * Failures that wait for a call. The points are 'read', 'subscribe', 'append', 'tombstone', 'gossip' and 'features',
 * and, once the change is stored, 'append reply' and 'tombstone reply'.
 */
export class Faults {
  #waiting = [];

  /** A read sends `after` events first. */
  failNext(point, error, { after = 0 } = {}) {
    this.#waiting.push({ point, error, after });
  }

  hangNext(point, { after = 0, times = 1 } = {}) {
    for (let n = 0; n < times; n++) this.#waiting.push({ point, after });
  }

  clear() {
    this.#waiting = [];
  }

  take(point) {
    const index = this.#waiting.findIndex((fault) => fault.point === point);
    return index < 0 ? undefined : this.#waiting.splice(index, 1)[0];
  }

  /** Whether a fault took the call over. */
  strike(point, fail) {
    const fault = this.take(point);
    if (fault?.error) fail(fault.error);
    return fault !== undefined;
  }
}
