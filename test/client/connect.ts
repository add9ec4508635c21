import { Zonewarden } from '#client';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';
import { startProxy } from './proxy.js';

/** A real server, and a client that is signed in to it as `admin` through a proxy. */
export async function connect() {
  const service = await startService();
  const proxy = await startProxy(service.url);
  const anonymous = new Zonewarden({ url: proxy.url });
  const { token } = await anonymous.sessions.signIn({ username: 'admin', password: PASSWORD, channel: 'cli' });
  const stop = () => proxy.stop().then(() => service.stop());
  return { service, proxy, token, client: anonymous.withToken(token), stop };
}

/** The fields of the error that `call` rejects with. */
export function failureOf(call) {
  return call.then(
    () => 'no failure',
    (error) => ({ ...error, message: error.message }),
  );
}
