export type Fields = Record<string, unknown>;

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** A part of parsed data that should be an object. Anything else counts as an empty one. */
export function asFields(value: unknown): Fields {
  return isFields(value) ? value : {};
}

/** Sets a key as plain data, even one such as `__proto__`. */
export function setField(fields: Fields, key: string, value: unknown): void {
  Object.defineProperty(fields, key, { value, enumerable: true, writable: true, configurable: true });
}
