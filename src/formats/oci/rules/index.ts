export * from './layers.js';
export * from './program.js';
export * from './secrets.js';
export * from './structure.js';
