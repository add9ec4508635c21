export { FileLock } from './file-lock.js';
export { SqliteFile } from './sqlite-file.js';
export { literal, SideConnection } from './side-connection.js';
