import type { Entry } from '../../archive/entry.js';
import type { Probe } from '../../rules/package.js';
import { headProbe } from '../../rules/probes.js';

export function isManifest({ path }: Entry): boolean {
  return /^META-INF\/MANIFEST\.MF$/i.test(path);
}

export function isSignatureFile({ path }: Entry): boolean {
  return /^META-INF\/[^/]+\.SF$/i.test(path);
}

export function isPomProperties({ path }: Entry): boolean {
  return /^META-INF\/maven\/[^/]+\/[^/]+\/pom\.properties$/.test(path);
}

export const BAD_CLASS_MAGIC: Probe<true> = headProbe(
  ({ path }) => path.endsWith('.class'),
  4,
  (head) => (head.length === 4 && head.readUInt32BE() === 0xcafebabe ? undefined : true),
);
