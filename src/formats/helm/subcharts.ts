import { type Entry, filesOf } from '../../archive/entry.js';
import { capsNesting } from '../../archive/rules/nesting.js';
import { DocumentError } from '../../documents/document.js';
import { decodeText } from '../../documents/encoding.js';
import { parseYaml } from '../../documents/yaml.js';
import type { FaultDetails, FaultSink, Location } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import { ARCHIVE_CAPS, type Caps } from '../../package/caps.js';
import type { FileTree } from '../../package/file-tree.js';
import type { OpenedArchive } from '../../package/package.js';
import { baseName, firstFolder, resolveInside, withoutFirstFolder } from '../../package/paths.js';
import { findInRootFolder } from '../../package/root-folder.js';
import { capsManifestBytes, describeUnkept } from '../../rules/caps/unread.js';
import { manifestComplexity } from '../../rules/manifest/parsing.js';
import { msg, quote, type Text } from '../../text/message.js';
import { formatSize, MiB } from '../../text/units.js';
import { fieldsOf, scalarText } from '../../util/fields.js';
import { findFieldProblems, findMetadataProblems } from './metadata.js';
import { ENCLOSING_SUBCHART, PACKED_SUBCHART, SUBCHART_FILE } from './paths.js';

export const helmBadSubchart: RuleInfo = {
  id: 'helm/bad-subchart',
  class: 'invalid_archive',
  level: 'error',
  summary: 'A subchart cannot be read, or has a `Chart.yaml` that is not valid.',
  why: 'Helm loads every subchart with its parent, so it refuses the whole chart.',
  example: 'demo/charts/db.tgz: The subchart cannot be loaded. The file is plain text, not a tar or zip archive.',
  fix: "Correct the subchart's Chart.yaml, or fetch it again with `helm dependency update`.",
};

export const helmNotASubchart: RuleInfo = {
  id: 'helm/not-a-subchart',
  class: 'schema_error',
  level: 'error',
  summary: 'Something in `charts/` is neither a folder with a `Chart.yaml` nor a packed chart.',
  why: 'Helm takes everything there for a chart, and refuses the parent.',
  example: 'demo/charts/old/: This lies in charts/, but has no Chart.yaml.',
  fix: 'Remove it, or list it in .helmignore.',
};

/** The Chart.yaml files of all subcharts together. YAML is slow to parse, and a chart may hold any number of them. */
const MAX_YAML_BYTES = 2 * MiB;

export interface Subchart {
  name: string;
  /** Empty where it was not read. */
  version: string;
  entry: Entry;
}

type ChartIdentity = Omit<Subchart, 'entry'>;

/** What lies in a `charts/` and is neither a folder with a Chart.yaml, nor a packed chart or its signature. */
function findStrays({ files }: FileTree): Set<string> {
  const subcharts = new Set([...files.keys()].flatMap((path) => ENCLOSING_SUBCHART.exec(path)?.[0] ?? []));
  const isStray = (path: string): boolean =>
    files.has(path) ? !/\.(?:tgz|prov)$/.test(path) : !files.has(`${path}/Chart.yaml`);
  return new Set([...subcharts].filter(isStray).map((path) => (files.has(path) ? path : `${path}/`)));
}

/** Why Helm would not open a packed subchart. */
function findArchiveProblem({ archive, entries }: OpenedArchive): Text | undefined {
  const error = archive.log.faults.find(({ rule }) => rule.level === 'error');
  if (error) return error.message;
  const { container } = archive.envelope;
  if (container !== 'tar.gz') return `It is a ${container}; Helm reads only tar.gz.`;
  // Helm drops the first folder before it looks at a name.
  const escaping = filesOf(entries).find(({ path }) => resolveInside(withoutFirstFolder(path)) === undefined);
  return escaping && msg`Its entry ${quote(escaping.path)} leaves the chart's folder.`;
}

/** Loads subcharts as Helm does: packed or not, and those of subcharts too. */
export class SubchartLoader {
  private yamlBytes = 0;

  constructor(
    private readonly caps: Caps,
    private readonly log: FaultSink,
  ) {}

  /** Reports every subchart that cannot be loaded, and gives the direct ones. */
  load(chart: OpenedArchive, root: string): Subchart[] {
    const direct: Subchart[] = [];
    const tree = chart.tree.under(root);
    for (const path of findStrays(tree))
      this.log.report(helmNotASubchart, 'This lies in charts/, but has no Chart.yaml.', {
        entry: root + path,
        within: chart.within,
      });
    for (const [path, entry] of tree.files) {
      const packed = PACKED_SUBCHART.test(path) ? chart.nestedIn(entry) : undefined;
      if (!packed && !SUBCHART_FILE.test(path)) continue;
      const location = { entry: entry.path, within: chart.within };
      const identity = packed ? this.loadPacked(packed, location) : this.readIdentity(chart, entry, location);
      const isDirect = /^charts\/[^/]+(?:\/Chart\.yaml)?$/.test(path);
      if (identity && isDirect) direct.push({ ...identity, entry });
    }
    return direct;
  }

  private refuse(cause: Text, location: FaultDetails): undefined {
    this.log.report(helmBadSubchart, msg`The subchart cannot be loaded. ${cause}`, location);
    return undefined;
  }

  private loadPacked(packed: OpenedArchive, location: Location & { entry: string }): ChartIdentity | undefined {
    // One that was not opened has a finding of its own. `helm package` names the file after the chart.
    if (packed.archive.log.faults.some(({ rule }) => rule === capsNesting))
      return { name: baseName(location.entry).replace(/(?:-v?\d+\.\d.*)?\.tgz$/, ''), version: '' };
    const problem = findArchiveProblem(packed);
    if (problem) return this.refuse(problem, location);
    const chartFile = findInRootFolder(packed.entries, 'Chart.yaml');
    if (!chartFile) return this.refuse('It has no Chart.yaml.', location);
    this.load(packed, `${firstFolder(chartFile.path)}/`);
    return this.readIdentity(packed, chartFile, location);
  }

  private readIdentity(
    { tree, within }: OpenedArchive,
    chartFile: Entry,
    subchart: Location,
  ): ChartIdentity | undefined {
    const bytes = tree.bytes(chartFile);
    const location = { entry: chartFile.path, within };
    this.yamlBytes += chartFile.size;
    if (!bytes) {
      this.log.report(capsManifestBytes, describeUnkept(chartFile, this.caps), location);
      return undefined;
    }
    if (this.yamlBytes > MAX_YAML_BYTES) {
      this.log.report(
        manifestComplexity,
        `The subcharts' Chart.yaml files add up to more than ${formatSize(MAX_YAML_BYTES)}.`,
        location,
      );
      return undefined;
    }
    try {
      const { value } = parseYaml(decodeText(bytes), {
        maxDepth: this.caps.max_json_depth ?? ARCHIVE_CAPS.max_json_depth,
      });
      const fields = fieldsOf(value);
      const name = scalarText(fields.name);
      if (!name) return this.refuse('Its Chart.yaml has no name.', subchart);
      const [problem] = [...findMetadataProblems(fields), ...findFieldProblems(fields)];
      if (problem) return this.refuse(msg`In its Chart.yaml, ${problem.message}`, subchart);
      return { name, version: scalarText(fields.version) };
    } catch (problem) {
      if (!(problem instanceof DocumentError)) throw problem;
      return this.refuse(msg`Its Chart.yaml ${problem.clause}.`, subchart);
    }
  }
}
