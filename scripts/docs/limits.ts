import * as gzip from '../../src/archive/codecs/gzip.js';
import { MAX_DICTIONARY_BYTES } from '../../src/archive/codecs/lzma/window.js';
import { MAX_ZSTD_WINDOW_BYTES } from '../../src/archive/codecs/zstd/failures.js';
import * as rpm from '../../src/archive/containers/rpm/header.js';
import { MAX_METADATA_BYTES } from '../../src/archive/containers/tar/pax.js';
import { MAX_DIRECTORY_BYTES } from '../../src/archive/containers/zip/end-record.js';
import * as zipEntries from '../../src/archive/containers/zip/openable.js';
import { LONG_NAME_BYTES, MAX_LONG_NAME_BYTES_IN_ALL, MAX_NAME_BYTES_IN_ALL } from '../../src/archive/read-context.js';
import * as json from '../../src/documents/json.js';
import * as toml from '../../src/documents/toml.js';
import * as xml from '../../src/documents/xml.js';
import * as yaml from '../../src/documents/yaml.js';
import { MAX_LISTED_PER_RULE } from '../../src/engine/finding-log.js';
import * as nested from '../../src/engine/nested-archives.js';
import * as zipRoom from '../../src/engine/zip-room.js';
import { MAX_FAULTS_PER_RULE } from '../../src/faults/fault-log.js';
import { MAX_LIST_BYTES } from '../../src/formats/deb/model.js';
import * as packageJson from '../../src/formats/npm/package-json.js';
import { MAX_LISTED_PER_KIND } from '../../src/package/secrets/scanner.js';
import { MIN_KEPT_BYTES } from '../../src/rules/caps/unread.js';
import { formatCount as count, formatSize as size } from '../../src/text/units.js';
import { markdownTable } from '../tools.js';

const ROWS: [what: string, limit: string][] = [
  ["A tar's long name, pax header or sparse map", size(MAX_METADATA_BYTES)],
  ['The name or comment in a gzip header', size(gzip.MAX_TEXT_BYTES)],
  ["A zip's directory", size(MAX_DIRECTORY_BYTES)],
  ['A link target in a zip', size(zipEntries.MAX_LINK_BYTES)],
  ["An rpm's header", size(rpm.MAX_DATA_BYTES)],
  ['All entry names of an archive', size(MAX_NAME_BYTES_IN_ALL)],
  [`All tar names and link targets that are longer than ${size(LONG_NAME_BYTES)}`, size(MAX_LONG_NAME_BYTES_IN_ALL)],
  ['The dictionary of xz and LZMA', size(MAX_DICTIONARY_BYTES)],
  ['The window of zstd', size(MAX_ZSTD_WINDOW_BYTES)],
  ['Archives inside an archive', `${nested.MAX_DEPTH} deep, and ${count(nested.MAX_ARCHIVES)} in all`],
  ['A zip inside an archive, with the zips around it', size(zipRoom.MAX_BYTES)],
  ['A JSON file', `${count(json.MAX_VALUES)} values; ${count(packageJson.MAX_VALUES)} in a \`package.json\``],
  [
    'A YAML file',
    `${size(yaml.MAX_LENGTH)}, ${count(yaml.MAX_TOKENS)} tokens, ${count(yaml.MAX_ALIASES)} aliases and ${count(yaml.MAX_DOCUMENTS)} documents`,
  ],
  ["A deb's `control`, `conffiles` or `triggers`", size(MAX_LIST_BYTES)],
  ['A TOML file', size(toml.MAX_LENGTH)],
  ['An XML file', `${size(xml.MAX_LENGTH)}; entities that a DTD defines are never expanded`],
  ['All files that are held for parsing', `${size(MIN_KEPT_BYTES)}, or twice \`max_manifest_bytes\` if that is more`],
  [
    'Findings of one rule in one artifact',
    `${count(MAX_FAULTS_PER_RULE)}, or up to ${count(MAX_LISTED_PER_RULE)} under \`--max-per-rule\`; the rest are counted`,
  ],
  ['Secrets of one kind in one file', `${MAX_LISTED_PER_KIND}; the rest are counted`],
];

export function limitsPage(): string {
  return `# Limits

These keep one artifact from taking all the time or memory of a run. Unlike [caps](config.md#caps), they cannot be changed. An artifact that reaches one gets a finding that says so.

${markdownTable(['what', 'limit'], ROWS)}

The pages on [npm](formats/npm.md#limits), [Python](formats/python.md#what-runs-at-import) and [Rust](formats/crate.md#sources) say how far imports are followed.`;
}
