export { crateManifest } from '../cargo-toml.js';
export * from './entries.js';
export * from './files.js';
export * from './manifest.js';
export * from './sources.js';
export * from './unresolved-manifest.js';
export * from './upload.js';
