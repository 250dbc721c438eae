export {
  nahBinaryManifest,
  nahManifest,
  nahManifestCrc,
  nahManifestLimit,
  nahUnsupportedVersion,
} from '../binary-manifest.js';
export { nahNoManifest } from '../manifests.js';
export * from './long-names.js';
export { nahMissingExecutable, nahNotExecutable, nahUnsafePath } from './paths.js';
export * from './versions.js';
