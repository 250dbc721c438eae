import type { Entry } from '../archive/entry.js';
import { type Element, parseXml } from '../documents/xml.js';
import { parseEntry } from './manifest.js';
import type { Package } from './package.js';

export type { Element };

export function readXml(pkg: Package, entry: Entry): Promise<Element | undefined> {
  return parseEntry(pkg, entry, { encoding: 'any' }, parseXml);
}
