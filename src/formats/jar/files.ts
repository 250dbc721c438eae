import type { Entry } from '../../archive/entry.js';
import { type Fact, headFact } from '../../package/facts.js';

export const VERSIONED_FOLDER: RegExp = /^META-INF\/versions\/\d+\//;

// These go by the stored name, as Java does.
export function isManifest({ path }: Entry): boolean {
  return /^META-INF\/MANIFEST\.MF$/i.test(path);
}

export function isSignatureFile({ path }: Entry): boolean {
  return /^META-INF\/[^/]+\.SF$/i.test(path);
}

export function isPomProperties({ path }: Entry): boolean {
  return /^META-INF\/maven\/[^/]+\/[^/]+\/pom\.properties$/.test(path);
}

export const BAD_CLASS_MAGIC: Fact<true> = headFact(
  ({ path }) => path.endsWith('.class'),
  4,
  (head) => (head.length === 4 && head.readUInt32BE() === 0xcafebabe ? undefined : true),
);
