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

/** Some builders leave the source's name out of a binary package. rpm then goes by whether the files lie in folders. */
function isSourcePackage(header: RpmHeader): boolean {
  return (
    !header.has(TAG.sourceRpm) &&
    (header.has(TAG.isSource) || header.texts(TAG.folderNames).every((folder) => folder === ''))
  );
}

export function parseRpm({ archive }: Package): Rpm | undefined {
  const headers = archive.envelope.rpm;
  return headers && { ...headers, isSource: isSourcePackage(headers.header) };
}

export function textIn({ header }: Rpm, tag: number): string {
  return textOf(header.text(tag));
}

const SCRIPT_TAGS = { pretrans: 1151, pre: 1023, post: 1024, preun: 1025, postun: 1026, posttrans: 1152 };

export function scriptsOf({ header }: Rpm): [name: string, text: string][] {
  return Object.entries(SCRIPT_TAGS).flatMap(([name, tag]) => (header.has(tag) ? [[name, header.text(tag)]] : []));
}
