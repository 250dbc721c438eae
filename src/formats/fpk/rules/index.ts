export { fpkManifest, fpkUnknownField, fpkVersion } from '../model.js';
export * from './entries.js';
export * from './manifest.js';
export * from './payload.js';
