import type { UseQueryResult } from '@tanstack/react-query';
import type { Role } from '#client';
import { client } from '../api/client.js';
import { useRead } from '../api/reads.js';

/** The roles that the matrix has a column for: the first hundred. */
export function useRoles(): UseQueryResult<Role[]> {
  return useRead(
    ['role choices'],
    async (options) => (await client.roles.list({ ...options, limit: 100 }).page()).items,
  );
}
