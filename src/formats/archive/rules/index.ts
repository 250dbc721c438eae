export * from './content.js';
export * from './modes.js';
