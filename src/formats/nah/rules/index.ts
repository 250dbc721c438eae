export {
  nahBinaryManifest,
  nahManifest,
  nahManifestCrc,
  nahManifestLimit,
  nahUnsupportedVersion,
} from '../binary-manifest.js';
export { nahNoManifest } from '../manifests.js';
export * from './paths.js';
export * from './versions.js';
