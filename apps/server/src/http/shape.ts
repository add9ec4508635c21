/** Plain data with the fields of a reply class. Those classes only describe replies, and are never instantiated. */
export type Shape<T> = T extends object ? { readonly [K in keyof T]: Shape<T[K]> } : T;
