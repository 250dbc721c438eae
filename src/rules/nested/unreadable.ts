import { zipEncrypted } from '../../archive/containers/zip/openable.js';
import { isDamaged } from '../../archive/damage.js';
import { capsNesting } from '../../archive/rules/nesting.js';
import type { Fault, FaultSink } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import type { NestedArchive } from '../../package/nested.js';
import { isLoaded, locationOfNested } from '../../package/nested.js';
import type { Package } from '../../package/package.js';
import { normalise } from '../../package/paths.js';
import { msg, quote } from '../../text/message.js';

export const nestedBrokenLibrary: RuleInfo = {
  id: 'nested/broken-library',
  class: 'invalid_archive',
  level: 'error',
  summary: 'A library or module of a war, an ear, an aar or a Spring Boot jar cannot be read.',
  why: 'The server or launcher opens it, and the application does not start.',
  example:
    'WEB-INF/lib/a.jar: The library cannot be read. The file starts as a zip but has no end record: it is cut short.',
  fix: "Remove it from the build tool's cache, and build again. Resource filtering must leave binary files alone.",
};

export const nestedUnreadable: RuleInfo = {
  id: 'nested/unreadable',
  class: 'invalid_archive',
  level: 'warning',
  summary: "A file with an archive's extension cannot be read, and is not among tests or examples.",
  why: 'Whatever needs it fails, and what it holds was not checked.',
  example: 'vendor/a.zip: The nested archive cannot be read. The file is plain text, not a tar or zip archive.',
  fix: 'Replace the file, or leave it out. If it is no archive on purpose, add an `ignore`.',
};

/** Only what keeps an archive from being read counts. How tidy a dependency is, is not the user's to fix. */
function findDamage({ archive }: NestedArchive): Fault | undefined {
  return archive.log.faults.find(({ rule }) => rule.kind === 'fixed' && rule !== zipEncrypted);
}

/** `isFormatsOwn` tells the archives whose damage the format reports in its own terms. */
export function reportNestedFaults(pkg: Package, isFormatsOwn: (path: string) => boolean, log: FaultSink): void {
  for (const nested of pkg.nested) {
    const location = locationOfNested(nested);
    const obstacle = nested.archive.log.faults.find(({ rule }) => rule === capsNesting);
    if (obstacle) log.report(capsNesting, msg`The nested archive was not opened. ${obstacle.message}`, location);
    const damage = findDamage(nested);
    // A cap that ends the read cuts off every archive that was open.
    if (!damage || pkg.archive.outcome === 'stopped' || isDamaged(nested.holder, nested.entry)) continue;
    if (isFormatsOwn(normalise(nested.entry.path))) continue;
    const cause = damage.entry === undefined ? damage.message : msg`At ${quote(damage.entry)}: ${damage.message}`;
    if (isLoaded(nested, pkg.fileName))
      log.report(nestedBrokenLibrary, msg`The library cannot be read. ${cause}`, location);
    else log.report(nestedUnreadable, msg`The nested archive cannot be read. ${cause}`, location);
  }
}
