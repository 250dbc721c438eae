// The rules of every profile.

export * from './archive/other-name.js';
export * from './archive/wrong-container.js';
export * from './caps/entries.js';
export { capsGrowth, capsGrowthUnchecked } from './caps/growth.js';
export * from './caps/sizes.js';
export { capsManifestBytes, capsReadStopped } from './caps/unread.js';
export * from './change/files.js';
export { changeCommandGone, changeEntryPointGone, changeFeatureGone } from './change/gone.js';
export * from './change/install-script.js';
export * from './change/runtime.js';
export * from './change/size.js';
export { checkNothingBuilt, checkTrackedArchives, checkUnsupportedPackage } from './check/search.js';
export { checkIncomplete, checkInternalError, checkUnsearchedFolder } from './check/unchecked.js';
export { configExpiredIgnore, configUnmatchedPaths, configUnusedIgnore } from './config/idle-settings.js';
export { configHiddenProfile, configNoBase, configUnreadFile } from './config/unapplied.js';
export * from './hygiene/leftovers.js';
export * from './hygiene/long-path.js';
export * from './hygiene/secrets.js';
export {
  manifestComplexity,
  manifestDepth,
  manifestDuplicateKey,
  manifestEncoding,
  manifestSyntax,
} from './manifest/parsing.js';
export { nestedBrokenLibrary, nestedUnreadable } from './nested/unreadable.js';
export * from './release/expected-version.js';
export * from './release/siblings.js';

export { releaseNoSuchPackage } from './release/tagged-package.js';
