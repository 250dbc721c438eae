import type { Rule } from '../../../rules/rule.js';
import type { Jar } from '../model.js';

export const jarNoManifest: Rule<Jar> = {
  id: 'jar/no-manifest',
  class: 'schema_error',
  level: 'warning',
  summary: 'The jar has no manifest.',
  why: 'It cannot be run with `java -jar`, and states no version or module name.',
  example: 'The jar has no META-INF/MANIFEST.MF.',
  fix: 'Let `jar`, Maven or Gradle write the manifest.',
  check({ manifestEntry }, report): void {
    if (!manifestEntry) report('The jar has no META-INF/MANIFEST.MF.');
  },
};

export const jarManifestNotFirst: Rule<Jar> = {
  id: 'jar/manifest-not-first',
  class: 'schema_error',
  level: 'warning',
  summary: 'The manifest is not the first file, so streaming readers miss it.',
  why: 'JarInputStream, which OSGi containers use, then sees no manifest at all.',
  example: 'META-INF/MANIFEST.MF: The manifest is entry 2; it belongs first, or right after META-INF/.',
  fix: 'Pack with `jar`, which puts it first.',
  check({ manifestEntry }, report, { entries }): void {
    const startsWithFolder = /^META-INF\/$/i.test(entries[0]?.path ?? '');
    if (manifestEntry && manifestEntry.index > (startsWithFolder ? 1 : 0))
      report(`The manifest is entry ${manifestEntry.index + 1}; it belongs first, or right after META-INF/.`, {
        entry: manifestEntry.path,
      });
  },
};

export const jarUnterminatedLine: Rule<Jar> = {
  id: 'jar/unterminated-line',
  class: 'schema_error',
  level: 'warning',
  summary: "The manifest's last line has no newline, so Java drops it. For `Main-Class` this is an error.",
  why: 'The attribute is lost without any message.',
  example: 'META-INF/MANIFEST.MF:2: The last line has no newline, so Java drops Main-Class.',
  fix: 'End the file with a newline.',
  check({ manifest }, report): void {
    if (!manifest?.dropped) return;
    const { name, line } = manifest.dropped;
    const severity = name.toLowerCase() === 'main-class' ? 'error' : 'warning';
    report(`The last line has no newline, so Java drops ${name || 'it'}.`, {
      entry: manifest.entry.path,
      line,
      severity,
    });
  },
};
