export { wheelDistInfo } from '../dist-info.js';
export * from './entry-points.js';
export * from './file-name.js';
export * from './installed-files.js';
export * from './record.js';
export * from './top-level.js';
export * from './wheel-file.js';
export * from './zip-feature.js';
