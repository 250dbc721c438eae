import type { Entry, EntryType } from '../archive/entry.js';
import { defaultPolicy } from '../config/policy.js';
import { ARCHIVE_CAPS } from '../model/caps.js';
import type { Finding } from '../model/report.js';
import { GiB } from '../model/units.js';
import { ARCHIVE } from '../profiles/archive/index.js';
import type { Profile } from '../profiles/profile.js';
import { flagCap } from '../rules/caps.js';
import { bytesProbe, SHA256 } from '../rules/probes.js';
import { fold, weigh } from './findings.js';
import { Needs } from './needs.js';
import { scan } from './scan.js';
import { type Input, openInput } from './single.js';

export interface ListOptions {
  cwd?: string;
  /** Also return each file's content, up to 1 GiB in all. */
  content?: boolean;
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
  caps: { max_entries: ARCHIVE_CAPS.max_entries, max_total_bytes: ARCHIVE_CAPS.max_total_bytes },
};

/** Every entry of an archive, in archive order. */
export async function list(input: Input, options: ListOptions = {}): Promise<Listing> {
  const { source } = openInput(input, options.cwd);
  try {
    const policy = defaultPolicy();
    const bytes = { ...bytesProbe(() => options.content === true), budget: MAX_BYTES_IN_MEMORY };
    const needs = new Needs(LISTING, policy, options.content ? { max_total_bytes: MAX_BYTES_IN_MEMORY } : {});
    const { reading, collector } = await scan(source, [needs], {
      fileName: '',
      probes: [SHA256, bytes],
      stopsAtCap: true,
      signal: options.signal,
    });
    if (reading.outcome === 'stopped')
      flagCap(
        reading,
        'caps/read-stopped',
        `The archive has more than a million entries, or more than ${options.content ? 1 : 32} GiB.`,
      );
    const describe = (entry: Entry): ListedEntry => {
      const { path, type, mode, linkTarget } = entry;
      const [sha256, content] = [collector.result(SHA256, entry), collector.result(bytes, entry)];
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
      entries: reading.entries.map(describe),
      findings: fold(weigh(reading.faults, { key: '' }, policy)).map(({ finding }) => finding),
    };
  } finally {
    source.close();
  }
}
