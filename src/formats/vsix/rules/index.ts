export { vsixMissingManifest } from '../manifests.js';
export * from './contributions.js';
export * from './fields.js';
export * from './files.js';
export * from './imports.js';
