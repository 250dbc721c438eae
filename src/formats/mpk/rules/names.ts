import { type Entry, filesOf, hasFeature } from '../../../archive/entry.js';
import type { RuleInfo } from '../../../faults/rule-info.js';
import { normalise } from '../../../package/paths.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { destinationOf, extensionOf } from '../files.js';

export const mpkNameEncoding: Rule = {
  id: 'mpk/name-encoding',
  class: 'invalid_archive',
  level: 'error',
  summary: 'A name is not UTF-8.',
  why: 'The loader refuses the pack.',
  example: 'ÿ.yml: The name is not valid UTF-8.',
  fix: 'Rename the file, or pack it under a UTF-8 locale.',
  checkEntries({ entries }, report): void {
    for (const entry of entries)
      if (hasFeature(entry, 'notUtf8')) report('The name is not valid UTF-8.', { entry: entry.path });
  },
};

export const mpkFlattenCollision: Rule = {
  id: 'mpk/flatten-collision',
  class: 'invalid_archive',
  level: 'warning',
  summary: 'Two files are extracted to one place, and the later one wins.',
  why: "A stage then runs with another stage's config or binary.",
  example: 'other/stage.json: This file and "config/stage.json" are both extracted to "etc/stage.json".',
  fix: 'Give them different base names: extraction drops folders.',
  checkEntries({ entries }, report): void {
    const taken = new Map<string, Entry>();
    for (const file of entries) {
      const destination = destinationOf(file);
      if (destination === undefined) continue;
      const rival = taken.get(destination);
      taken.set(destination, file);
      if (rival && normalise(rival.path) !== normalise(file.path))
        report(msg`This file and ${quote(rival.path)} are both extracted to ${quote(destination)}.`, {
          entry: file.path,
        });
    }
  },
};

export const mpkExtension: RuleInfo = {
  id: 'mpk/extension',
  class: 'invalid_archive',
  level: 'error',
  summary: 'The file name has no extension that the loader accepts.',
  why: 'The loader goes by the name, and refuses the file without opening it.',
  example: 'The file is named "UPPER-CASE.MPK"; the loader accepts only .tar.gz, .tgz, .mpk, .tar, in lower case.',
  fix: 'Rename the file; the extension must be in lower case.',
};

export const mpkFileClass: RuleInfo = {
  id: 'mpk/file-class',
  class: 'schema_error',
  level: 'error',
  summary: 'A file is not `.json`, `.yaml`, `.yml`, `.so` or `.elf`. Under mpk-v2 this is a warning, and `.py` passes.',
  why: 'The first loader refuses the pack, and the second leaves the file out.',
  example: 'run.py: The extension is ".py"; a pack holds .json, .yaml, .yml, .so and .elf files.',
  fix: 'Leave the file out: it is never extracted.',
};

/** How one generation's loader treats names. */
export interface LoaderNames {
  extensions: readonly string[];
  /** It passes over a file of an unknown kind, in place of refusing the pack. */
  skipsOtherFiles: boolean;
}

export function generationRules({ extensions, skipsOtherFiles }: LoaderNames): Rule[] {
  return [
    {
      ...mpkExtension,
      checkEntries({ fileName }, report): void {
        if (!extensions.some((extension) => fileName.endsWith(extension)))
          report(
            msg`The file is named ${quote(fileName)}; the loader accepts only ${extensions.join(', ')}, in lower case.`,
          );
      },
    },
    {
      ...mpkFileClass,
      checkEntries({ entries }, report): void {
        for (const file of filesOf(entries)) {
          const extension = extensionOf(file);
          // The compiler of the second generation writes Python files beside the model.
          if (destinationOf(file) || (skipsOtherFiles && extension === '.py')) continue;
          report(msg`The extension is ${quote(extension)}; a pack holds .json, .yaml, .yml, .so and .elf files.`, {
            entry: file.path,
            severity: skipsOtherFiles ? 'warning' : undefined,
          });
        }
      },
    },
  ];
}
