export { x07MissingLock, x07StaleLock } from '../lock.js';
export * from './entry-types.js';
export * from './gzip.js';
export * from './paths.js';
export * from './zip-names.js';
