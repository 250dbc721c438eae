import { type Entry, filesOf } from '../../archive/entry.js';
import type { Sink } from '../../archive/visitor.js';
import type { Fact } from '../../package/facts.js';
import type { PackageFiles } from '../../package/package.js';
import { normalise } from '../../package/paths.js';
import { MiB } from '../../text/units.js';
import { type ByteRange, MAX_SECTION_BYTES, SectionSearch } from './sections.js';

/** A program's headers lie at its start, and an ELF file's section table at its end. */
const END_BYTES = MiB;
const MANIFEST_MAGIC = 'NAHM';
const MAX_CANDIDATES = 8;

/** Collects one range of a file as its chunks go by. */
class Excerpt {
  readonly bytes: Buffer;

  constructor(readonly range: ByteRange) {
    this.bytes = Buffer.alloc(range.length);
  }

  take(chunk: Buffer, position: number): void {
    const { offset, length } = this.range;
    if (position < offset + length && position + chunk.length > offset)
      chunk.copy(this.bytes, Math.max(0, position - offset), Math.max(0, offset - position));
  }

  slice({ offset, length }: ByteRange): Buffer | undefined {
    const start = offset - this.range.offset;
    return start >= 0 && start + length <= this.bytes.length ? this.bytes.subarray(start, start + length) : undefined;
  }
}

function advance(search: SectionSearch, excerpts: readonly Excerpt[]): void {
  while (search.wanted) {
    const { wanted } = search;
    const bytes = excerpts.map((excerpt) => excerpt.slice(wanted)).find((found) => found !== undefined);
    if (!bytes) return;
    search.supply(bytes);
  }
}

/**
 * The search of each program under bin/. The table that locates the manifest comes after it, so this holds the two
 * ends of the file, and what follows each place that starts like a manifest. Any other range takes a second read.
 */
export const SECTION_SEARCH: Fact<SectionSearch> = {
  wants: ({ path }) => normalise(path).startsWith('bin/'),
  open({ size }, done): Sink {
    const endLength = Math.min(size, END_BYTES);
    const ends = [...new Set([0, size - endLength])].map((offset) => new Excerpt({ offset, length: endLength }));
    const candidates: Excerpt[] = [];
    let position = 0;
    return {
      write(chunk): void {
        for (
          let at = chunk.indexOf(MANIFEST_MAGIC);
          at >= 0 && candidates.length < MAX_CANDIDATES;
          at = chunk.indexOf(MANIFEST_MAGIC, at + 1)
        )
          candidates.push(
            new Excerpt({ offset: position + at, length: Math.min(MAX_SECTION_BYTES, size - position - at) }),
          );
        for (const excerpt of [...ends, ...candidates]) excerpt.take(chunk, position);
        position += chunk.length;
      },
      end(): void {
        const search = new SectionSearch(size);
        advance(search, [...ends, ...candidates]);
        if (search.wanted || search.section) done(search);
      },
    };
  },
};

/** Supplies each search with the range that it waits for. */
function wantedRanges(searches: ReadonlyMap<Entry, SectionSearch | undefined>): Fact<true> {
  return {
    wants: (file) => searches.get(file)?.wanted !== undefined,
    open(file, done): Sink {
      const search = searches.get(file) as SectionSearch;
      const excerpt = new Excerpt(search.wanted as ByteRange);
      let position = 0;
      return {
        write(chunk): void {
          excerpt.take(chunk, position);
          position += chunk.length;
        },
        end(): void {
          search.supply(excerpt.bytes);
          done(true);
        },
      };
    },
  };
}

/** The first program under bin/, in archive order, that has a manifest section. */
export async function findEmbedded(pkg: PackageFiles): Promise<{ entry: Entry; section: Buffer } | undefined> {
  const searches = new Map(filesOf(pkg.entries).map((entry) => [entry, pkg.tree.fact(SECTION_SEARCH, entry)]));
  for (const [entry, search] of searches) {
    while (search?.wanted) {
      const supplied = await pkg.readAgain(wantedRanges(searches));
      if (!supplied.has(entry)) return undefined;
    }
    if (search?.section) return { entry, section: search.section };
  }
  return undefined;
}
