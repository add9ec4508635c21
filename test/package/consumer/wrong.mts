// Each call must fail to compile. One that compiles leaves its directive unused, which is an error.
import type { Zonewarden } from 'zonewarden/client';

export async function misuse(client: Zonewarden) {
  // @ts-expect-error A user has a username.
  await client.users.create({ name: 'ada' });
  // @ts-expect-error A preview has no id.
  console.log((await client.users.create({ username: 'ada' }, { dryRun: true })).id);
  // @ts-expect-error A misspelt dryRun would make the change.
  await client.users.delete('ada', { dryrun: true, ifMatch: 1 });
  // @ts-expect-error Password routes have no preview.
  await client.users.setPassword('ada', { password: 'secret' }, { dryRun: true });
  // @ts-expect-error There is no such scope.
  await client.serviceKeys.create({ name: 'key', scopes: ['everything'] });
}
