import { type Item, inByteOrder, type PackInput, type PackPlan } from '../packing.js';

/** Streaming readers need the manifest first, and its signature files right after it. */
const FIRST = [/^META-INF$/i, /^META-INF\/MANIFEST\.MF$/i, /^META-INF\/[^/]+\.(?:SF|RSA|DSA|EC)$/i, /^/];

export function packJar({ items }: PackInput): PackPlan {
  const rank = ({ path }: Item): number => FIRST.findIndex((pattern) => pattern.test(path));
  return { items: inByteOrder(items).sort((a, b) => rank(a) - rank(b)) };
}
