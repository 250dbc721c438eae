export * from './entries.js';
export * from './gzip-header.js';
