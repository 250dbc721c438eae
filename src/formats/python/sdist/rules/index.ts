export { sdistLayout } from '../pkg-info.js';
export * from './build-files.js';
export * from './names.js';
