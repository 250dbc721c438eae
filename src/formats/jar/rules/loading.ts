// The rules for a jar that Java loads, and so not for one of sources or javadoc.

export * from './classes.js';
export * from './compressed-library.js';
export * from './java-version.js';
export * from './library.js';
export * from './manifest.js';
export * from './modules.js';
export * from './multi-release.js';
export * from './services.js';
