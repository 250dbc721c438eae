import { filesOf, ZIP_METHOD } from '../../../archive/entry.js';
import type { Rule } from '../../../rules/rule.js';
import type { Jar } from '../model.js';

export const jarCompressedLibrary: Rule<Jar> = {
  id: 'jar/compressed-library',
  class: 'schema_error',
  level: 'error',
  summary: 'A library of a Spring Boot jar is compressed.',
  why: 'The launcher reads libraries in place, and `java -jar` fails at once.',
  example: 'BOOT-INF/lib/a.jar: The library is compressed, but the launcher needs it stored.',
  fix: 'Do not zip the jar again after the build. To update it, use `jar -u0` or `zip -0`.',
  check({ manifest }, report, { entries }): void {
    if (!manifest?.main.attributes.has('start-class')) return;
    for (const { path, method } of filesOf(entries))
      if (method !== ZIP_METHOD.stored && /^BOOT-INF\/lib\/[^/]+\.jar$/.test(path))
        report('The library is compressed, but the launcher needs it stored.', { entry: path, sharesCause: true });
  },
};
