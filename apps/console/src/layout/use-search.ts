import { useDebouncedValue } from '@mantine/hooks';

/** What to search for, once the typing pauses. */
export function useSearch(typed: string, pauseMs = 120): string | undefined {
  return useDebouncedValue(typed.trim() || undefined, pauseMs)[0];
}
