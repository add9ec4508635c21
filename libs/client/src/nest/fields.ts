export function fieldOf(holder: unknown, name: string): unknown {
  return typeof holder === 'object' && holder !== null ? Reflect.get(holder, name) : undefined;
}

export function isName(value: unknown): value is string {
  return typeof value === 'string' && value !== '';
}
