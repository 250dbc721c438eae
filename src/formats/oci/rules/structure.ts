import type { RuleInfo } from '../../../faults/rule-info.js';

// Reported while the image is put together.

export const ociDigestMismatch: RuleInfo = {
  id: 'oci/digest-mismatch',
  class: 'integrity_error',
  level: 'error',
  summary: 'A blob differs from its digest or size, or the layers from the diff ids of the config.',
  why: 'Docker, containerd and registries refuse the image.',
  example: 'Layer 1 does not match its diff id in the config.',
  fix: 'Save or download the image again, and do not edit its blobs.',
};

export const ociMissingBlob: RuleInfo = {
  id: 'oci/missing-blob',
  class: 'integrity_error',
  level: 'error',
  summary: "The archive lacks an image's config or one of its layers, or holds no manifest at all.",
  why: 'The image cannot be loaded or pushed.',
  example: 'The archive holds none of the manifests that its index lists.',
  fix: 'Save it again. Pull the platform that you save first, so that all its layers are on the machine.',
};

export const ociBadManifest: RuleInfo = {
  id: 'oci/bad-manifest',
  class: 'schema_error',
  level: 'error',
  summary: 'The index is absent or leads in a circle, or a manifest lacks a valid digest or path.',
  why: 'The image cannot be loaded or pushed.',
  example: 'The layout has no index.json.',
  fix: 'Save the image again with its own tool, and do not edit its manifests.',
};

export const ociFormatVersion: RuleInfo = {
  id: 'oci/format-version',
  class: 'unsupported_version',
  level: 'error',
  summary: 'The layout is not version 1.0.0, or a manifest is not of schema version 2.',
  why: 'Current tools refuse the image.',
  example: 'oci-layout:1: imageLayoutVersion is "2.0.0"; expected "1.0.0".',
  fix: 'Build or convert the image with a current tool, such as `skopeo copy`.',
};

export const ociUnreadableLayer: RuleInfo = {
  id: 'oci/unreadable-layer',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'A layer is no tar, or is damaged.',
  why: 'The image can be pushed, but no runtime can unpack it.',
  example: 'Layer 1 cannot be read. The content of the gzip stream is plain text, not a tar archive.',
  fix: 'Build the image again.',
};
