export { ctxpkgLimit, ctxpkgMissingPart, ctxpkgNotJson, ctxpkgVersion } from '../parts.js';
export * from './addon.js';
export * from './assets.js';
export * from './entries.js';
export * from './fields.js';
export * from './hashes.js';
export * from './signature.js';
export * from './unsafe-path.js';
