export { debControlSyntax } from '../control.js';
export { debBadLayout, debFormatVersion } from '../members.js';
export * from './control-files.js';
export * from './data.js';
export * from './fields.js';
export * from './triggers.js';
