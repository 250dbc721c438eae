export { vsixMissingManifest } from '../manifests.js';
export * from './fields.js';
export * from './files.js';
