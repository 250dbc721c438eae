import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import type { Jar } from '../model.js';
import { attributeAt, isForeignModule, isLibrary, mainAttribute } from '../model.js';
import { packageOf } from '../module-info.js';
import { findIllegalPart } from '../names.js';

const MODULE_NAME = 'automatic-module-name';

export const jarModuleName: Rule<Jar> = {
  id: 'jar/module-name',
  class: 'schema_error',
  level: 'error',
  summary: '`Automatic-Module-Name` has a part that is no Java identifier, or is a keyword.',
  why: 'No project with a module-info.java can use the jar.',
  example: 'META-INF/MANIFEST.MF:1: The module name "a.b-c" has the part "b-c", which Java does not allow.',
  fix: "Use the name of the jar's main package, without dashes or keywords.",
  check(jar, report): void {
    const name = jar.manifest?.main.attributes.get(MODULE_NAME)?.value;
    const part = name === undefined || jar.descriptors.length > 0 ? undefined : findIllegalPart(name);
    if (part !== undefined)
      report(
        msg`The module name ${quote(name)} has the part ${quote(part)}, which Java does not allow.`,
        attributeAt(jar, MODULE_NAME),
      );
  },
};

export const jarModuleDescriptor: Rule<Jar> = {
  id: 'jar/module-descriptor',
  class: 'schema_error',
  level: 'error',
  summary: '`module-info.class` cannot be read, or needs a package that the module does not have.',
  why: 'The module path refuses the jar with InvalidModuleDescriptorException.',
  example: 'module-info.class: The module "a" exports "a.gone", which is not in the jar.',
  fix: 'Correct module-info.java, and compile it after the last change to the packages.',
  check(jar, report): void {
    const packed = new Set(jar.descriptors.length > 0 ? [...jar.visible].map(packageOf) : []);
    for (const { entry, info } of jar.descriptors) {
      if (!info) report('The module descriptor cannot be read.', { entry: entry.path });
      const absent = [...(info?.needed ?? [])].filter(([name]) => !(info?.listed ?? packed).has(name));
      if (!info || absent.length === 0) continue;
      const fix = isForeignModule(jar, info)
        ? 'The descriptor came with a dependency. Exclude `module-info.class` and `META-INF/versions/*/module-info.class` when shading.'
        : undefined;
      for (const [name, verb] of absent) {
        const place = packed.has(name) ? 'its own list of packages' : 'the jar';
        report(
          msg`The module ${quote(info.name)} ${verb} ${quote(name.replaceAll('/', '.'))}, which is not in ${place}.`,
          { entry: entry.path, subject: name, sharesCause: true, fix },
        );
      }
    }
  },
};

export const jarDefaultPackage: Rule<Jar> = {
  id: 'jar/default-package',
  class: 'schema_error',
  level: 'error',
  summary: 'A class is in no package, and the jar names a module. In any other library this is a warning.',
  why: 'The module path refuses the jar.',
  example: 'Main.class: The class is in no package.',
  fix: 'Move it into a package, or leave it out.',
  check(jar, report): void {
    const [descriptor] = jar.descriptors;
    // With a list of its packages, Java does not look through the jar.
    if (descriptor?.info?.listed) return;
    const namesModule = descriptor !== undefined || mainAttribute(jar, MODULE_NAME) !== undefined;
    for (const { entry } of namesModule || isLibrary(jar) ? jar.classes : [])
      if (!/[\\/]/.test(entry.path))
        report('The class is in no package.', {
          entry: entry.path,
          severity: namesModule ? undefined : 'warning',
          sharesCause: true,
        });
  },
};
