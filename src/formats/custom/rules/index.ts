export * from './checksums.js';
export * from './layout.js';
export { policySchema } from './schema.js';
