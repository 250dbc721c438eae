import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { repeatsIn } from '../../../util/collections.js';
import type { NugetPackage } from '../nuspec.js';
import { isRange } from '../versions.js';

export const nupkgDependency: Rule<NugetPackage> = {
  id: 'nupkg/dependency',
  class: 'schema_error',
  level: 'error',
  summary: 'A dependency is repeated in its group, or has a bad version range.',
  why: 'NuGet fails when it reads the nuspec.',
  example: 'Demo.Lib.nuspec:11: The dependency "A" has the range "[2.0,1.0]", which is not valid.',
  fix: 'List it once, with a range such as 1.2.0 or [1.2.0,2.0.0).',
  check({ nuspec }, report): void {
    for (const group of nuspec.dependencyGroups) {
      const repeats = new Set(repeatsIn(group, (dependency) => dependency.attribute('id')?.toLowerCase()));
      for (const [index, dependency] of group.entries()) {
        const [id, range] = [dependency.attribute('id'), dependency.attribute('version')];
        const details = { ...nuspec.at('dependency', dependency), subject: id };
        if (repeats.has(index)) report(msg`The dependency ${quote(id)} is listed twice in one group.`, details);
        if (range && !isRange(range))
          report(msg`The dependency ${quote(id)} has the range ${quote(range)}, which is not valid.`, details);
      }
    }
  },
};
