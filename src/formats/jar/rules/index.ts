// The rules for every jar.

export { jarManifestSyntax } from '../manifest.js';
export * from './changes.js';
export * from './signature.js';
export * from './zip-feature.js';
