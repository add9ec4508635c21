import { isDeepStrictEqual } from 'node:util';
import type { Directory, Row, Rows, TableName } from '#domain';

/** The directory's own row if it is equal to this one, so that the two are kept once in memory. */
export function twinOf<T extends TableName, R extends Row>(directory: Directory, table: T, row: R): R | Rows[T] {
  const twin = directory.get(table, row.id);
  return twin && isDeepStrictEqual(twin, row) ? twin : row;
}
