import type { RpmHeader } from '../../archive/containers/rpm/header.js';
import { TAG } from '../../archive/containers/rpm/tags.js';
import type { Package } from '../../package/package.js';
import { textOf } from '../../util/fields.js';

export interface Rpm {
  signature: RpmHeader;
  header: RpmHeader;
  /** It holds a spec file and sources, and installs nothing into the system. */
  isSource: boolean;
}

export function parseRpm({ archive }: Package): Rpm | undefined {
  const headers = archive.envelope.rpm;
  return headers && { ...headers, isSource: !headers.header.has(TAG.sourceRpm) };
}

export function textIn({ header }: Rpm, tag: number): string {
  return textOf(header.text(tag));
}
