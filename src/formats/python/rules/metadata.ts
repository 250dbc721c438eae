// The rules on a distribution's metadata.

export * from './classifiers.js';
export * from './documents.js';
export * from './fields.js';
export * from './identity.js';
export * from './links.js';
export * from './requirements.js';
export * from './upload.js';
