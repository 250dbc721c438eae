import type { Entry } from '../../archive/entry.js';
import { filesOf } from '../../archive/entry.js';
import type { FaultSink } from '../../faults/fault.js';
import type { Package } from '../../package/package.js';
import { rootPath } from '../../package/root-file-system.js';
import { readBytes } from '../../rules/caps/unread.js';
import { manifestComplexity } from '../../rules/manifest/parsing.js';
import { formatSize, MiB } from '../../text/units.js';
import { type Control, debControlSyntax, parseControl } from './control.js';
import { LISTS } from './files.js';
import { debBadLayout } from './members.js';

/** Of `control`, `conffiles` and `triggers`, whose every item is worked on. */
export const MAX_LIST_BYTES: number = 2 * MiB;

export interface ControlFile {
  entry: Entry;
  text: string;
}

export interface Deb {
  control: Control;
  /** Of the control member, by name. */
  controlFiles: ReadonlyMap<string, ControlFile>;
  /** The entries that get installed, by their path from the root. */
  installed: ReadonlyMap<string, Entry>;
}

export async function parseDeb(pkg: Package, log: FaultSink): Promise<Deb | undefined> {
  if (!pkg.assembly) return undefined;
  const byName = new Map(filesOf(pkg.assembly.metadata).map((entry) => [rootPath(entry.path), entry]));
  const entry = byName.get('control');
  if (!entry) {
    log.report(debControlSyntax, 'The control member has no file named "control".', {
      blocksRules: true,
      fix: 'Pack the content of DEBIAN/, not the folder itself.',
    });
    return undefined;
  }
  const inFolder = [...byName].find(([name]) => name.includes('/'));
  if (inFolder)
    log.report(debBadLayout, 'The control member may hold no folder.', {
      entry: inFolder[1].path,
      fix: 'Move the file out of DEBIAN/.',
    });
  const tooLarge = [entry, byName.get('conffiles'), byName.get('triggers')].find(
    (file) => file && file.size > MAX_LIST_BYTES,
  );
  if (tooLarge)
    log.report(
      manifestComplexity,
      `The file is larger than ${formatSize(MAX_LIST_BYTES)}, the limit for a control file.`,
      { entry: tooLarge.path },
    );
  const bytes = tooLarge ? undefined : await readBytes(pkg, log, entry);
  if (!bytes) return undefined;
  const controlFiles = new Map<string, ControlFile>();
  for (const [name, file] of byName) {
    // A script may have an installer appended, of any size. The lists have to be read.
    const content = LISTS.includes(name) ? await readBytes(pkg, log, file) : pkg.tree.bytes(file);
    if (content) controlFiles.set(name, { entry: file, text: content.toString() });
  }
  const installed = new Map(pkg.entries.map((file) => [rootPath(file.path), file]));
  return { control: parseControl(entry, bytes, log), controlFiles, installed };
}

/** The rows of `conffiles`. One with a flag, such as `remove-on-upgrade`, names a file that is not shipped. */
export function conffilesOf({ controlFiles }: Deb): { path: string; line: number; hasFlag: boolean }[] {
  return (controlFiles.get('conffiles')?.text.split('\n') ?? []).flatMap((row, index) => {
    const path = row.trimEnd().replace(/^remove-on-upgrade\s+/, '');
    return path === '' ? [] : [{ path, line: index + 1, hasFlag: path !== row.trimEnd() }];
  });
}
