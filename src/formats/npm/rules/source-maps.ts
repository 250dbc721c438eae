import { posix } from 'node:path';
import type { Fact } from '../../../package/facts.js';
import { percentDecode } from '../../../package/paths.js';
import type { ReportFault, Rule } from '../../../rules/rule.js';
import type { Text } from '../../../text/message.js';
import { msg, quote } from '../../../text/message.js';
import type { NpmPackage } from '../package-json.js';
import { SOURCE_MAP, SOURCE_MAP_URL } from '../source-maps.js';

/** Reports the files whose fact names another file, by a path from their own folder, that is not packed. */
function reportAbsentNeighbours(
  { tree }: NpmPackage,
  fact: Fact<string>,
  describe: (written: string) => Text,
  report: ReportFault,
): void {
  for (const [path, entry] of tree.files) {
    const written = tree.fact(fact, entry);
    if (
      written === undefined ||
      path.includes('node_modules/') ||
      tree.has(posix.join(path, '..', percentDecode(written)))
    )
      continue;
    report(describe(written), { entry: entry.path, sharesCause: true });
  }
}

export const npmMissingSourceMap: Rule<NpmPackage> = {
  id: 'npm/missing-source-map',
  class: 'schema_error',
  level: 'note',
  summary: 'A script names a source map that is not packed.',
  why: "Users' bundlers and debuggers warn about each such file.",
  example:
    'package/a.js: The script names the source map "a.js.map", which is not in the package. There is 1 more like it.',
  fix: 'Pack the maps, or build without them.',
  check: (npm, report) =>
    reportAbsentNeighbours(
      npm,
      SOURCE_MAP_URL,
      (url) => msg`The script names the source map ${quote(url)}, which is not in the package.`,
      report,
    ),
};

export const npmSourceMapSources: Rule<NpmPackage> = {
  id: 'npm/source-map-sources',
  class: 'schema_error',
  level: 'note',
  summary: "A source map's sources are neither packed nor embedded in it.",
  why: 'The map leads nowhere, and bundlers warn about it.',
  example: 'package/index.js.map: The source "src/index.ts" is neither packed nor embedded.',
  fix: "Pack the sources, or embed them: TypeScript's setting is `inlineSources`.",
  check: (npm, report) =>
    reportAbsentNeighbours(
      npm,
      SOURCE_MAP,
      (source) => msg`The source ${quote(source)} is neither packed nor embedded.`,
      report,
    ),
};
