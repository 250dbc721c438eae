export { gemBadLayout } from '../members.js';
export * from './fields.js';
export * from './files.js';
export * from './integrity.js';
