import type { Entry } from '../../../archive/entry.js';
import type { FileTree } from '../../../package/file-tree.js';
import { isAbsolute, resolveInside } from '../../../package/paths.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { formatMode } from '../../../text/units.js';
import type { Declared } from '../model.js';
import { type App, isSafeId, type Kit, type Located } from '../model.js';

function pathInside({ value }: Located): string | undefined {
  return isAbsolute(value) ? undefined : resolveInside(value);
}

export const nahUnsafePath: Rule<App | Kit> = {
  id: 'nah/unsafe-path',
  class: 'path_traversal',
  level: 'error',
  summary: 'An id or a path in the manifest can reach outside the package.',
  why: "The installer would write, or the launcher run, something outside the package's folder.",
  example: 'manifest.nah: The id ".." would move the install folder.',
  fix: 'Use a relative path without "..", and an id without slashes.',
  check(manifest, report): void {
    for (const { value, where } of 'kitId' in manifest ? [manifest.id, manifest.kitId] : [manifest.id])
      if (!isSafeId(value)) report(msg`The id ${quote(value)} would move the install folder.`, where());
    for (const path of [...manifest.executables, ...manifest.paths])
      if (pathInside(path) === undefined) report(msg`The path ${quote(path.value)} leaves the package.`, path.where());
  },
};

export const nahMissingExecutable: Rule<App | Kit> = {
  id: 'nah/missing-executable',
  class: 'schema_error',
  level: 'error',
  summary: 'The entrypoint or a loader is not a file of the package.',
  why: 'The package installs, and then cannot be launched.',
  example: 'manifest.nah: "bin/App" is not a file of the package ("bin/app" differs in case).',
  fix: 'Add the file, or correct the path.',
  check({ executables }, report, { tree }): void {
    for (const path of executables) {
      const inside = pathInside(path);
      if (inside !== undefined && path.value.trim() !== '' && !tree.has(inside))
        report(msg`${quote(path.value)} is not a file of the package${tree.caseNote(inside)}.`, path.where());
    }
  },
};

export const nahNotExecutable: Rule<App | Kit> = {
  id: 'nah/not-executable',
  class: 'schema_error',
  level: 'warning',
  summary: "A kit's loader, or the entrypoint of an app without a kit, has no execute bit.",
  why: 'The package installs, and launching it fails with "Permission denied".',
  example: 'run: The file is launched, but its mode is 0644.',
  fix: 'Run `chmod +x` before packing, or move the file to bin/ and use `packgate pack`.',
  check(manifest, report, { tree }): void {
    // A kit's loader may take the entrypoint as a script.
    if ('kitId' in manifest && manifest.kitId.value !== '') return;
    for (const { path, mode } of unrunnableFiles(manifest, tree))
      report(`The file is launched, but its mode is ${formatMode(mode)}.`, { entry: path });
  },
};

export function unrunnableFiles({ executables }: Declared, tree: FileTree): Entry[] {
  const files = new Set(executables.flatMap((path) => tree.get(pathInside(path) ?? '') ?? []));
  return [...files].filter(({ mode }) => (mode & 0o111) === 0);
}
