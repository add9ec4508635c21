export * from './collections.js';
export * from './projection.js';
export * from './read-model.js';
export * from './read-store.js';
export * from './sqlite/sqlite-read-store.js';
export * from './view.js';
export * from './within.js';
