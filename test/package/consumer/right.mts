import { type Preview, Zonewarden, ZonewardenError } from 'zonewarden/client';

export async function use(url: string, password: string) {
  const anonymous = new Zonewarden({ url });
  const { token } = await anonymous.sessions.signIn({ username: 'admin', password });
  const client = anonymous.withToken(token);

  const ada = { username: 'ada', grants: [{ organization: 'Organization1', role: 'Viewer' }] };
  const preview: Preview = await client.users.create(ada, { dryRun: true });
  const created: { id: string; revision: number } = await client.users.create(ada);
  const question = { user: 'ada', permission: 'VIEW_ZONE', zone: 'Organization1/Zone1' };
  const { allowed } = await client.check(question, { atLeast: created.revision });

  const usernames: string[] = [];
  for await (const user of client.users.list({ limit: 2 })) usernames.push(user.username);
  const refusal = await client.users.get('nobody').catch((error) => error instanceof ZonewardenError && error.code);
  return { token, seen: { dryRun: preview.dryRun, allowed, usernames, refusal } };
}
