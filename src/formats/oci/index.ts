import { TAR_EXTENSIONS } from '../../archive/tar-extensions.js';
import { ARCHIVE_CAPS } from '../../package/caps.js';
import type { Fact } from '../../package/facts.js';
import { headFact } from '../../package/facts.js';
import { normalise } from '../../package/paths.js';
import { ROOT_LEVELS } from '../../package/root-file-system.js';
import { MiB } from '../../text/units.js';
import type { Format, Profile } from '../profile.js';
import { BLOB_DIGEST, JSON_BLOB, PROGRAM_HEADER, PROGRAM_SHEBANG } from './facts.js';

/** The names that Docker, Podman, BuildKit, kaniko and crane give the entries of a saved image. */
const USUAL_NAME =
  /^(?:oci-layout|(?:index|manifest|config)\.json|repositories|blobs(?:\/.*)?|(?:sha256:)?[\da-f]{64}(?:[./].*)?|)$/;
/** Layers may have any name, so all else is tried as one. */
const NO_LAYER = /^(?:oci-layout|repositories|[^/]+\.json|[^/]+\/(?:json|VERSION))$/;

const DOCKER_MANIFEST: Fact<true> = headFact(
  ({ path }) => path === 'manifest.json' || path === './manifest.json',
  MiB,
  (head) =>
    (/^\s*\[\s*\{/.test(head.toString('latin1', 0, 100)) && head.includes('"Config"') && head.includes('"Layers"')) ||
    undefined,
);

const OCI: Profile = {
  id: 'oci',
  summary: 'Container image, as an OCI layout or from docker save',
  ecosystem: 'oci',
  extensions: [],
  recognition: {
    extensions: Object.values(TAR_EXTENSIONS).flat(),
    takesAnyName: true,
    sign: DOCKER_MANIFEST,
    matches: (_name, entries) => entries.some(({ path }) => path === 'oci-layout' || path === './oci-layout'),
    staysLikely: ({ path }) => USUAL_NAME.test(normalise(path)),
  },
  containers: Object.keys(TAR_EXTENSIONS),
  caps: ARCHIVE_CAPS,
  hygiene: 'content',
  // Most of an image is someone else's base.
  levels: { ...ROOT_LEVELS, 'hygiene/litter': 'off', 'hygiene/version-control': 'warning' },
  parts: {
    isPart: (path) => !NO_LAYER.test(path),
    facts: [BLOB_DIGEST, JSON_BLOB],
    hashesDecoded: true,
    assemble: async (stored) => (await import('./assemble.js')).assembleImages(stored),
  },
  keeps: (path) => path === 'oci-layout' || /^[^/]+\.json$/.test(path),
  facts: [PROGRAM_HEADER, PROGRAM_SHEBANG],
  loadRules: async () => [(await import('./rule-set.js')).OCI_RULES],
};

export const oci: Format = { profiles: [OCI] };
