import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import type { Jar } from '../model.js';
import { baseClasses, neededJava } from '../model.js';

export const jarJavaVersion: Rule<Jar> = {
  id: 'jar/java-version',
  class: 'unsupported_version',
  level: 'error',
  summary: 'A class needs a newer Java than `max-java` in the config.',
  why: 'Users of the older Java get UnsupportedClassVersionError.',
  example: 'a/Main.class: The class needs Java 21; max-java is 17.',
  fix: "Set `maven.compiler.release`, or Gradle's `options.release`. In a shaded jar, a dependency may be the cause.",
  check(jar, report, { settings }): void {
    const most = settings['max-java'];
    for (const { entry, java } of typeof most === 'number' ? baseClasses(jar) : [])
      if (java > Number(most))
        report(`The class needs Java ${java}; max-java is ${most}.`, { entry: entry.path, sharesCause: true });
  },
};

export const jarBufferCall: Rule<Jar> = {
  id: 'jar/buffer-call',
  class: 'schema_error',
  level: 'warning',
  summary: 'A jar for Java 8 calls a method of a `java.nio` buffer in the form that Java 9 introduced.',
  why: 'On Java 8 the call fails with NoSuchMethodError.',
  example: 'a/Main.class: The class calls "ByteBuffer.flip" in a form that Java 8 lacks.',
  fix: "Compile with `--release 8` in place of `-target 8`: that is `maven.compiler.release`, or Gradle's `options.release`.",
  check(jar, report): void {
    for (const { entry, bufferCall } of (neededJava(jar) ?? 0) <= 8 ? baseClasses(jar) : [])
      if (bufferCall)
        report(msg`The class calls ${quote(bufferCall)} in a form that Java 8 lacks.`, {
          entry: entry.path,
          sharesCause: true,
        });
  },
};
