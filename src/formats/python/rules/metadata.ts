// The rules on a distribution's metadata.
export * from './documents.js';
export * from './identity.js';
export * from './upload.js';
