export { crateManifest } from '../cargo-toml.js';
export * from './entries.js';
export * from './files.js';
export * from './unresolved-manifest.js';
export * from './upload.js';
