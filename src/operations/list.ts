import { basename } from 'node:path';
import { SYSTEM_CONTAINERS } from '../archive/containers/index.js';
import type { Entry, EntryType } from '../archive/entry.js';
import type { Source } from '../archive/source.js';
import { defaultPolicy } from '../config/policy.js';
import { FindingLog } from '../engine/finding-log.js';
import { THE_RUN } from '../engine/fingerprints.js';
import { readPackage } from '../engine/read-package.js';
import { ReadPlan } from '../engine/read-plan.js';
import { collapseRepeats } from '../engine/repeats.js';
import { ARCHIVE } from '../formats/archive/index.js';
import { candidatesFor } from '../formats/index.js';
import type { Profile } from '../formats/profile.js';
import { ARCHIVE_CAPS } from '../package/caps.js';
import { bytesFact, SHA256 } from '../package/facts.js';
import type { Finding } from '../report/report.js';
import { capsReadStopped } from '../rules/caps/unread.js';
import { type Input, openInput } from '../run/single.js';
import { GiB } from '../text/units.js';

export interface ListOptions {
  cwd?: string;
  /** Also return each file's content, up to 1 GiB in all. */
  content?: boolean;
  /** For a deb, a gem, a conda package or an image: list the outermost archive, not the files that get installed. */
  stored?: boolean;
  signal?: AbortSignal;
}

export interface ListedEntry {
  /** The name as stored. */
  path: string;
  type: EntryType;
  size: number;
  mode: number;
  /** Of a file whose content could be read. */
  sha256?: string;
  /** Of a link. */
  target?: string;
  content?: Uint8Array;
}

export interface Listing {
  entries: ListedEntry[];
  /** Faults of the container itself. With an error among them, the entries may be incomplete or ambiguous. */
  findings: Finding[];
}

export const MAX_BYTES_IN_MEMORY: number = GiB;

/** Listing applies no policy: only the limits that keep the read finite. */
const LISTING: Profile = {
  ...ARCHIVE,
  hygiene: undefined,
  containers: [...ARCHIVE.containers, ...SYSTEM_CONTAINERS.map(({ id }) => id)],
  facts: [],
  caps: { max_entries: ARCHIVE_CAPS.max_entries, max_total_bytes: ARCHIVE_CAPS.max_total_bytes },
};

/** Of the profiles that the file may have, only those with parts differ in what they list. */
function listingProfiles(fileName: string, source: Source): Profile[] {
  const candidates = candidatesFor(fileName, source);
  const withParts = candidates
    .filter((profile) => profile.parts)
    .map(({ recognition, parts, keeps, containers }) => ({ ...LISTING, recognition, parts, keeps, containers }));
  return candidates.at(-1)?.parts ? withParts : [...withParts, LISTING];
}

/** Every entry of an archive, in archive order. */
export async function list(input: Input, options: ListOptions = {}): Promise<Listing> {
  const { source, file } = openInput(input, options.cwd);
  try {
    const policy = defaultPolicy();
    const bytes = { ...bytesFact(() => options.content === true), budget: MAX_BYTES_IN_MEMORY };
    const fileName = basename(file);
    const caps = options.content ? { max_total_bytes: MAX_BYTES_IN_MEMORY } : {};
    const plans = (options.stored ? [LISTING] : listingProfiles(fileName, source)).map(
      (profile) => new ReadPlan(profile, policy, caps),
    );
    const request = { fileName, settings: {}, facts: [SHA256, bytes], stopsAtCap: true, signal: options.signal };
    const { archive, entries, tree } = (await readPackage(source, plans, request)).pkg;

    const log = new FindingLog(policy, LISTING);
    for (const fault of archive.log.faults) log.add(fault);
    if (archive.outcome === 'stopped')
      log.report(
        capsReadStopped,
        `The archive has more than a million entries, or more than ${options.content ? 1 : 32} GiB.`,
      );
    const describe = (entry: Entry): ListedEntry => {
      const { path, type, mode, linkTarget } = entry;
      const sha256 = type === 'file' ? tree.fact(SHA256, entry) : undefined;
      const content = type === 'file' ? tree.fact(bytes, entry) : undefined;
      return {
        path,
        type,
        size: type === 'file' ? entry.size : 0,
        mode,
        ...(sha256 && { sha256 }),
        ...(type.endsWith('link') && { target: linkTarget }),
        ...(content && { content }),
      };
    };
    return {
      entries: entries.map(describe),
      findings: collapseRepeats(log.finish(THE_RUN).kept).map(({ finding }) => finding),
    };
  } finally {
    source.close();
  }
}
