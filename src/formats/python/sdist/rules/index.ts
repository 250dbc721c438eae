export { sdistLayout } from '../pkg-info.js';
export * from './build-files.js';
export * from './headers.js';
export * from './names.js';
export * from './setuptools.js';
