import type { HeldRoles, User, UserDetails } from '#client';
import type { Cell } from '../terminal/table.js';

export function heldRoles({ roles, expiring = [] }: HeldRoles): string[] {
  return roles.map((name) => {
    const end = expiring.find(({ role }) => role === name)?.expiresAt;
    return end === undefined ? name : `${name} until ${end}`;
  });
}

function passwordState({ hasPassword, mustChangePassword }: User): string | undefined {
  if (hasPassword === undefined) return undefined;
  if (!hasPassword) return 'none';
  return mustChangePassword ? 'temporary' : 'set';
}

export function userFields(user: UserDetails): Record<string, Cell> {
  const memberships = user.memberships.map((held): [string, Cell] => [
    `Roles in ${held.organization}`,
    heldRoles(held),
  ]);
  return {
    Username: user.username,
    'Full name': user.fullName,
    Email: user.email,
    Enabled: user.enabled,
    Superuser: user.superuser,
    Password: passwordState(user),
    Home: user.home,
    ...Object.fromEntries(memberships),
    Id: user.id,
    Version: user.version,
  };
}
