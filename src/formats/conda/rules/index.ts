export * from './fields.js';
export * from './files.js';
