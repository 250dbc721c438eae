import type { Entry } from '../../../archive/entry.js';
import type { FileTree } from '../../../package/file-tree.js';
import { describeHeader } from '../../../package/native-files.js';
import { isForerunner, processorOf } from '../../../package/root-file-system.js';
import type { Rule } from '../../../rules/rule.js';
import type { Text } from '../../../text/message.js';
import { msg, quote } from '../../../text/message.js';
import { formatMode } from '../../../text/units.js';
import { textOf } from '../../../util/fields.js';
import { memoize } from '../../../util/memoize.js';
import { PROGRAM_HEADER, PROGRAM_SHEBANG } from '../facts.js';
import type { Image } from '../image.js';
import { platformOf } from '../image.js';
import { commandLineOf, environmentOf } from '../settings.js';

const DEFAULT_PATH = '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin';

type Found = Entry | 'directory' | undefined;

function isStartable(found: Found): found is Entry {
  return typeof found === 'object' && found.type === 'file' && (found.mode & 0o111) !== 0;
}

/** As a runtime looks it up: the first on the PATH that can be started, or else the first that is there. */
function findProgram(image: Image, name: string): Found {
  const folder = textOf(image.config.get('config', 'WorkingDir'));
  const searched = environmentOf(image).findLast((variable) => variable.name === 'PATH')?.value ?? DEFAULT_PATH;
  const paths = name.includes('/') ? [name] : searched.split(':').map((place) => `${place || '.'}/${name}`);
  const candidates = paths.map((path) => image.tree.find(path.startsWith('/') ? path : `${folder}/${path}`));
  return candidates.find(isStartable) ?? candidates.find((found) => found !== undefined);
}

interface Program {
  image: Image;
  name: string;
  found: Found;
  /** Names the program at the start of a message. */
  label: Text;
}

/** Of the Linux images that have one, and whose layers are all there. */
const programsOf = memoize((images: readonly Image[]): Program[] =>
  images.flatMap((image) => {
    const [name] = commandLineOf(image);
    if (!name || image.config.fields.os !== 'linux' || image.layers.some(({ blob }) => !blob)) return [];
    const label = msg`The program ${quote(name)}${images.length > 1 ? msg` of ${quote(platformOf(image))}` : ''}`;
    return [{ image, name, found: findProgram(image, name), label }];
  }),
);

export const ociCannotStart: Rule<Image[]> = {
  id: 'oci/cannot-start',
  class: 'schema_error',
  level: 'error',
  summary: "The image's program has no execute bit, or has a `#!` line that ends in CRLF.",
  why: 'No container starts: the runtime reports "permission denied", or "no such file or directory".',
  example: 'app/start.sh: The program "/app/start.sh" has mode 0644, so it cannot be started.',
  fix: 'Copy it with `COPY --chmod=755`, or commit the bit with `git update-index --chmod=+x`.',
  check(images, report, { tree }): void {
    for (const { found, label } of programsOf(images)) {
      if (found === 'directory')
        report(msg`${label} is a folder.`, {
          fix: 'Name the file. A `COPY` to a path that ends in a slash makes a folder.',
        });
      else if (found && !(found.mode & 0o111))
        report(msg`${label} has mode ${formatMode(found.mode)}, so it cannot be started.`, { entry: found.path });
      else if (found && tree.fact(PROGRAM_SHEBANG, found)?.endsWith('\r\n'))
        report(msg`${label} has a #! line that ends in CRLF.`, {
          entry: found.path,
          line: 1,
          fix: 'Save it with LF line endings, and set `eol=lf` for it in .gitattributes.',
        });
    }
  },
};

/** The program that has to be there for this one to run: its loader, its interpreter, or what `env` looks up. */
function findAbsentHelper(image: Image, file: Entry, tree: FileTree): string | undefined {
  const shebang = tree.fact(PROGRAM_SHEBANG, file) ?? '';
  const [interpreter = '', argument = ''] = shebang.endsWith('\r\n') ? [] : shebang.slice(2).trim().split(/\s+/);
  const lookedUp = interpreter.endsWith('/env') && /^\w[^=]*$/.test(argument) ? argument : '';
  return [tree.fact(PROGRAM_HEADER, file)?.loader, interpreter, lookedUp].find(
    (name) => name && !findProgram(image, name),
  );
}

export const ociMissingProgram: Rule<Image[]> = {
  id: 'oci/missing-program',
  class: 'schema_error',
  level: 'warning',
  summary: "The image's program is not in it, or the interpreter or loader that the program needs.",
  why: 'Unless it is mounted, no container starts: the runtime reports "no such file or directory".',
  example: 'The program "/app/demo" is not in the image.',
  fix: 'Copy it into the last stage, or correct ENTRYPOINT. Each word of the JSON form is one argument.',
  check(images, report, { tree }): void {
    for (const { image, found, label } of programsOf(images)) {
      if (!found) report(msg`${label} is not in the image.`);
      if (!isStartable(found)) continue;
      const helper = findAbsentHelper(image, found, tree);
      if (helper)
        report(msg`${label} needs ${quote(helper)}, which is not in the image.`, {
          entry: found.path,
          fix: 'Use a base image that has it. Alpine and scratch have neither bash nor glibc; `CGO_ENABLED=0` makes a Go program static.',
        });
    }
  },
};

export const ociWrongProcessor: Rule<Image[]> = {
  id: 'oci/wrong-processor',
  class: 'schema_error',
  level: 'warning',
  summary: "The image's program is built for another processor or system than the image names.",
  why: 'Without an emulator, no container starts: the runtime reports "exec format error".',
  example: 'app/demo: The program "/app/demo" is ELF for arm64, but the image is for "linux/amd64".',
  fix: "Build it for the image's platform; a Dockerfile has that as `TARGETOS` and `TARGETARCH`.",
  check(images, report, { tree }): void {
    for (const { image, found, label } of programsOf(images)) {
      const header = isStartable(found) ? tree.fact(PROGRAM_HEADER, found) : undefined;
      if (!header || !isStartable(found)) continue;
      const processor = processorOf(textOf(image.config.fields.architecture));
      const runs = (own: string): boolean => !processor || own === processor || isForerunner(own, processor);
      if (header.format !== 'ELF' || !header.processors.every(runs))
        report(msg`${label} is ${describeHeader(header)}, but the image is for ${quote(platformOf(image))}.`, {
          entry: found.path,
        });
    }
  },
};
