export { nupkgNuspec } from '../nuspec.js';
export * from './dependency.js';
export * from './entries.js';
export * from './gallery-page.js';
export * from './license.js';
