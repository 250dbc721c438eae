import { posix } from 'node:path';
import type { FaultDetails } from '../../faults/fault.js';
import { chainOf, Message, msg, quote, type Text } from '../../text/message.js';
import { formatSize } from '../../text/units.js';
import type { FileTree } from '../file-tree.js';
import type { BrokenImport, Reached } from './graph.js';
import { candidatesFor } from './loaders.js';
import { MAX_SCRIPT_BYTES } from './syntax.js';

/** `"index.js" → "lib/a.js"`, and then the specifier if there is one. */
export function chainTo(file: Reached, specifier?: string): Message {
  return new Message(() => {
    const links = specifier === undefined ? [] : [specifier];
    for (let link: Reached | undefined = file; link; link = link.importer) links.push(link.path);
    return [chainOf(links.reverse())];
  });
}

/** The files of which one would have done. */
function absentFiles({ failure, file }: BrokenImport): string[] {
  const stems = failure.problem === 'absent' ? [failure.path, `${failure.path}/index`] : [];
  return stems.flatMap((stem) => candidatesFor(file.start.loader, stem));
}

/** The clause for an absent file that is packed in another letter case. Empty if it is not. */
function caseNoteFor(broken: BrokenImport, tree: FileTree): Text {
  return (
    absentFiles(broken)
      .map((path) => tree.caseNote(path))
      .find((note) => note !== '') ?? ''
  );
}

function describeFailure(broken: BrokenImport, tree: FileTree): Text {
  const { failure, kind } = broken;
  switch (failure.problem) {
    case 'absent': {
      // An alias does not show where it leads.
      const what = broken.specifier.startsWith('.') ? 'The file' : msg`Its target ${quote(failure.path)}`;
      return msg`${what} is not packed${caseNoteFor(broken, tree)}`;
    }
    case 'extension':
      return msg`Node.js does not find ${quote(posix.basename(failure.file))} unless the ${kind} names it in full`;
    case 'outside':
      return 'The path lies outside the package';
    case 'unmapped':
      return `${failure.field} has no target for it`;
    case 'package':
      return msg`The package ${quote(failure.name)} is not packed`;
  }
}

/** A sentence on what is wrong, after the chain that leads there. */
export function describeBroken(broken: BrokenImport, tree: FileTree, clause?: Text): Message {
  return new Message(() => [
    msg`${chainTo(broken.file, broken.specifier)}: ${clause ?? describeFailure(broken, tree)}.`,
  ]);
}

/** Where the fault stands, and what lets a finding trace it to the workspace. */
export function detailsOf(broken: BrokenImport, tree: FileTree): FaultDetails {
  const { location, specifier, failure } = broken;
  const details = { ...location, subject: specifier, imported: specifier };
  if (failure.problem === 'outside')
    return { ...details, fix: 'Import a packed file by a relative path, or a dependency by its name.' };
  if (failure.problem === 'unmapped')
    return { ...details, fix: `Add it to \`${failure.field}\`, in the package.json that is nearest to the file.` };
  if (failure.problem !== 'absent') return details;
  return caseNoteFor(broken, tree) === ''
    ? { ...details, absent: absentFiles(broken) }
    : { ...details, fix: 'Spell the import as the file is named: on Linux, letter case counts.' };
}

export function describeUnfollowed(file: Reached): Message {
  const limit =
    file.entry.size > MAX_SCRIPT_BYTES
      ? `it is over ${formatSize(MAX_SCRIPT_BYTES)}`
      : 'the package has more imports or more code to parse than the limits allow';
  return msg`${chainTo(file)}: The file's imports were not followed, because ${limit}.`;
}
