export { FileLock } from './file-lock.js';
export { SqliteFile } from './sqlite-file.js';
