export { jarManifestSyntax } from '../manifest.js';
export * from './classes.js';
export * from './manifest.js';
export * from './signature.js';
