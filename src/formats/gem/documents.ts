import { gunzipSync } from 'node:zlib';
import type { Entry } from '../../archive/entry.js';
import { DocumentError } from '../../documents/document.js';
import { parseYaml } from '../../documents/yaml.js';
import type { FaultSink } from '../../faults/fault.js';
import type { StoredArchive } from '../../package/assembly.js';
import type { Caps } from '../../package/caps.js';
import { ARCHIVE_CAPS } from '../../package/caps.js';
import { capsManifestBytes, manifestLimits, readBytes } from '../../rules/caps/unread.js';
import { reportProblem } from '../../rules/manifest/parsing.js';
import { causeOf, codeOf } from '../../system/errors.js';
import { formatSize } from '../../text/units.js';
import type { Fields } from '../../util/fields.js';
import { fieldsOf, listOf } from '../../util/fields.js';
import { gemBadLayout } from './members.js';

/** A path that YAML reads as it stands, as nearly all are. */
const PLAIN_ITEM = /^- \w[\w./@+=-]*$/;

export interface GemDocument {
  entry: Entry;
  fields: Fields;
  hasAliases: boolean;
  /** Unpacked. */
  size: number;
}

/** A gem lists all its files, which can be more than one YAML document may hold. So the plain paths are taken out first. */
function parseWithLongLists(text: string, maxDepth: number): Pick<GemDocument, 'fields' | 'hasAliases'> {
  const lists = new Map<string, string[]>();
  const rest: string[] = [];
  const lines = text.split(/\r?\n/);
  let paths: string[] | undefined;
  for (const [index, line] of lines.entries()) {
    if (!/^[- ]/.test(line)) {
      paths = /^(?:test_)?files:$/.test(line) ? [] : undefined;
      if (paths) lists.set(line.slice(0, -1), paths);
    }
    const isFolded = lines[index + 1]?.startsWith(' ');
    if (paths && PLAIN_ITEM.test(line) && !isFolded) paths.push(line.slice(2));
    else rest.push(line);
  }
  const { value, hasAliases = false } = parseYaml(rest.join('\n'), { maxDepth });
  const fields = fieldsOf(value);
  for (const [name, plain] of lists) fields[name] = [...plain, ...listOf(fields[name])];
  return { fields, hasAliases };
}

function unpack(entry: Entry, bytes: Buffer, caps: Caps, log: FaultSink): Buffer | undefined {
  const { each } = manifestLimits(caps);
  try {
    return entry.path.endsWith('.gz') ? gunzipSync(bytes, { maxOutputLength: Math.max(1, each) }) : bytes;
  } catch (problem) {
    if (codeOf(problem) === 'ERR_BUFFER_TOO_LARGE')
      log.report(
        capsManifestBytes,
        `The file was not parsed. It unpacks to more than max_manifest_bytes, which is ${formatSize(each)}.`,
        { entry: entry.path },
      );
    else
      log.report(gemBadLayout, `The member cannot be unpacked: ${causeOf(problem)}.`, {
        entry: entry.path,
        blocksRules: true,
      });
    return undefined;
  }
}

/** Parses a YAML member. Ruby's tags are read as plain maps. Undefined means that a fault was reported. */
export async function readDocument(
  stored: StoredArchive,
  entry: Entry,
  log: FaultSink,
): Promise<GemDocument | undefined> {
  const { caps } = stored.limits;
  const packed = await readBytes(stored, log, entry);
  const bytes = packed && unpack(entry, packed, caps, log);
  if (!bytes) return undefined;
  try {
    return {
      entry,
      size: bytes.length,
      ...parseWithLongLists(bytes.toString(), caps.max_json_depth ?? ARCHIVE_CAPS.max_json_depth),
    };
  } catch (problem) {
    if (!(problem instanceof DocumentError)) throw problem;
    // A line of the unpacked text would point nowhere in the member.
    reportProblem(log, entry, new DocumentError(problem.problem, problem.clause), {}, true);
    return undefined;
  }
}
