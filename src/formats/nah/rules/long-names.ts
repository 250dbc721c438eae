import { TAR_FIELD } from '../../../archive/containers/tar/layout.js';
import type { EntryFeature } from '../../../archive/entry.js';
import { hasFeature } from '../../../archive/entry.js';
import type { Rule } from '../../../rules/rule.js';
import type { App, Kit } from '../model.js';

const EXTENSION_HEADERS: [EntryFeature, string][] = [
  ['gnuLongName', 'a GNU long-name record'],
  ['pax', 'a pax header'],
  ['afterGlobalPax', 'a global pax header'],
];

export const nahExtendedHeader: Rule<App | Kit> = {
  id: 'nah/extended-header',
  class: 'invalid_archive',
  level: 'error',
  summary: 'A package of generation 1 has a pax header or a GNU long-name record.',
  why: 'The 1.x installer stops at such a record.',
  example: 'share/a: The entry follows a global pax header, at which the 1.x installer stops.',
  fix: 'Write the package with `packgate pack`, or use `tar --format=ustar`.',
  check({ generation }, report, { entries }): void {
    for (const entry of generation === '2' ? [] : entries) {
      const header = EXTENSION_HEADERS.find(([feature]) => hasFeature(entry, feature))?.[1];
      if (header)
        report(`The entry follows ${header}, at which the 1.x installer stops.`, {
          entry: entry.path,
          sharesCause: true,
        });
    }
  },
};

export const nahLongName: Rule<App | Kit> = {
  id: 'nah/long-name',
  class: 'invalid_archive',
  level: 'warning',
  summary: "In a package of generation 2, a name is not whole in the tar header's name field.",
  why: 'The 2.x installer reads only that field, and writes the file to the wrong place.',
  example: 'share/a: The name does not lie whole in the 100 bytes that the 2.x installer reads.',
  fix: 'Shorten the path to less than 100 bytes.',
  check({ generation }, report, { entries }): void {
    for (const entry of generation === '2' ? entries : []) {
      if (hasFeature(entry, 'prefix') || Buffer.byteLength(entry.path) > TAR_FIELD.name.bytes)
        report('The name does not lie whole in the 100 bytes that the 2.x installer reads.', {
          entry: entry.path,
          sharesCause: true,
        });
    }
  },
};
