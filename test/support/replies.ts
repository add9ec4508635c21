/** A reply in a few words: `200`, or `404 not-found`. AuthZEN's errors are text that starts with the code. */
export function outcome({ status, body }) {
  return status < 400 ? String(status) : `${status} ${body.code ?? /^[a-z-]+(?=: )/.exec(body)?.[0]}`;
}

/** Like `outcome`, followed by the fields that the reply blames: `400 invalid-request: name`. */
export function complaint(reply) {
  const fields = reply.body.errors?.map(({ field }) => field);
  return fields ? `${outcome(reply)}: ${fields.join(', ')}` : outcome(reply);
}

export function namesOf(items) {
  return items.map(({ username, name }) => username ?? name);
}

/** The revision of the last event in the log. */
export async function headOf(service) {
  return (await service.admin.ok.get('/v1/me?consistency=full')).revision;
}
