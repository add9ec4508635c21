import { useLocation } from 'wouter';
import { useLocationProperty } from 'wouter/use-browser-location';
import { withQuery } from './addresses.js';

type Values = Record<string, string | undefined>;

/** A page's filters and position, kept in its address. A change adds to the history, unless it is to `replace`. */
export function useQueryString(): [Values, (changes: Values, options?: { replace: boolean }) => void] {
  const [path, navigate] = useLocation();
  // Not the router's own search string, which is already decoded once, and would garble a name with a "%".
  const search = useLocationProperty(() => location.search);
  const values = Object.fromEntries(new URLSearchParams(search));
  return [values, (changes, options) => navigate(withQuery(path, { ...values, ...changes }), options)];
}
