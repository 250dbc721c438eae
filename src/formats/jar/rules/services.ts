import type { FaultDetails } from '../../../faults/fault.js';
import { baseName } from '../../../package/paths.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { groupBy } from '../../../util/collections.js';
import { textOf } from '../../../util/fields.js';
import { memoize } from '../../../util/memoize.js';
import { linesOf } from '../../../util/strings.js';
import { isServiceFile } from '../files.js';
import type { Jar } from '../model.js';
import { isLibrary, mainAttribute, packagesOf } from '../model.js';
import { packageOf } from '../module-info.js';
import { classPathOf, isClassName, ownerOf } from '../names.js';

const MAX_LINES = 20_000;
const MERGE_FIX =
  "When shading, add shade's `ServicesResourceTransformer`, or call `mergeServiceFiles()` in Gradle: both rewrite the relocated names.";

interface ServiceLine {
  service: string;
  provider: string;
  details: FaultDetails;
}

const serviceLinesOf = memoize(({ tree }: Jar): ServiceLine[] => {
  const lines: ServiceLine[] = [];
  for (const entry of [...tree.files.values()].filter(isServiceFile)) {
    const service = baseName(entry.path);
    // Other tools keep files of their own in this folder, and Groovy a descriptor that is named like a class.
    if (
      !isClassName(service) ||
      !/\.[A-Z]/.test(service) ||
      /^org\.codehaus\.groovy\.(?:source\.Extensions|runtime\.ExtensionModule)$/.test(service)
    )
      continue;
    for (const [text, line] of linesOf(tree.bytes(entry)?.toString() ?? '')) {
      const provider = textOf(text)
        .replace(/#.*/s, '')
        .replace(/^[ \t]+/, '')
        .trimEnd();
      if (
        provider !== '' &&
        lines.push({ service, provider, details: { entry: entry.path, line, subject: provider } }) === MAX_LINES
      )
        return lines;
    }
  }
  return lines;
});

export const jarServiceSyntax: Rule<Jar> = {
  id: 'jar/service-syntax',
  class: 'schema_error',
  level: 'error',
  summary: 'A line of a file in `META-INF/services/` is not one class name.',
  why: 'ServiceLoader throws ServiceConfigurationError for every user of that service.',
  example: 'META-INF/services/a.Service:1: The line "a.One, a.Two" is not one class name.',
  fix: 'Write one class name on each line, in UTF-8 without a byte-order mark.',
  check(jar, report): void {
    for (const { provider, details } of serviceLinesOf(jar)) {
      if (provider.startsWith('\ufeff'))
        report('The file starts with a byte-order mark, which Java takes for part of a name.', details);
      else if (!isClassName(provider)) report(msg`The line ${quote(provider)} is not one class name.`, details);
    }
  },
};

/** `b/C` for `a/b/C.class`, which stays the same when a class is relocated. */
function endOf(path: string): string {
  return path.split('/').slice(-2).join('/').replace(/\..*/s, '');
}

export const jarMissingProvider: Rule<Jar> = {
  id: 'jar/missing-provider',
  class: 'schema_error',
  level: 'error',
  summary: 'A service file names a class that is not packed. Where a dependency could have it, this is a warning.',
  why: 'ServiceLoader throws ServiceConfigurationError, and the module path refuses the jar.',
  example: 'META-INF/services/a.Service:1: The provider "a.Gone" is not in the jar, though its package is.',
  fix: 'Correct the name in the service file, or remove the line.',
  check(jar, report): void {
    const isPacked = (path: string): boolean =>
      ['', 'BOOT-INF/classes/', 'WEB-INF/classes/'].some((folder) => jar.visible.has(folder + path));
    const absent = serviceLinesOf(jar).filter(
      ({ provider }) => isClassName(provider) && !isPacked(classPathOf(provider)),
    );
    // An application has its libraries in jars of their own.
    if (absent.length === 0 || (!isLibrary(jar) && jar.tree.some(/\.jar$/))) return;
    const namesakes = groupBy(jar.visible, endOf);
    const isAutomatic = mainAttribute(jar, 'automatic-module-name') !== undefined && jar.descriptors.length === 0;
    for (const { service, provider, details } of absent) {
      const path = classPathOf(provider);
      const copies = namesakes.get(endOf(path)) ?? [];
      // A class loader of the jar's own may read it under another suffix.
      if (copies.some((copy) => !/\.(?:class|java|kt|properties)$/.test(copy))) continue;
      const moved = copies.find((copy) => copy.endsWith('.class'));
      const start = msg`The provider ${quote(provider)} is not in the jar`;
      if (packagesOf(jar).has(packageOf(path))) report(msg`${start}, though its package is.`, details);
      else if (moved)
        // If the service was relocated too, nothing reads this file, and the relocated code only finds no provider.
        report(msg`${start}, but ${quote(moved)} is.`, {
          ...details,
          fix: MERGE_FIX,
          severity: ownerOf(service) === ownerOf(provider) ? 'warning' : undefined,
        });
      else report(msg`${start}.`, { ...details, severity: isAutomatic ? undefined : 'warning' });
    }
  },
};
