import { posix } from 'node:path';
import type { Severity } from '../../../../faults/taxonomy.js';
import type { ElfLinks } from '../../../../package/elf-links.js';
import { ELF_LINKS } from '../../../../package/elf-links.js';
import { describeHeader } from '../../../../package/native-files.js';
import { baseName } from '../../../../package/paths.js';
import type { Rule } from '../../../../rules/rule.js';
import { msg, quote } from '../../../../text/message.js';
import { groupBy } from '../../../../util/collections.js';
import { NATIVE_LIBRARY } from '../../debug-symbols.js';
import { VENDORED } from '../../names.js';
import type { Wheel } from '../dist-info.js';
import type { NativeFile } from '../native-files.js';
import { nativeFilesOf, platformsOf, serve } from '../native-files.js';
import { glibcMinorOf } from '../platforms.js';

/** A file for another machine is meant where its path says so, or where it is another project's. */
const MEANT_FOR_OTHERS =
  /x86|x64|amd64|i[36]86|arm|aarch|ppc|s390|riscv|(?:32|64)(?:bit)?\b|win|darwin|mac|osx|linux|vendor/i;
/** auditwheel adds a hash to the name of each library that it copies into a wheel. */
const GRAFTED_NAME = /-[0-9a-f]{8}(?:\.[\d.]+)?\.so/;
/** Every Linux has these, so a packed copy need not be found. */
const SYSTEM_LIBRARY = /^(?:ld-|lib(?:c|m|z|dl|rt|util|pthread|gcc_s|stdc\+\+|atomic)\.so)/;

function extensionsOf(wheel: Wheel): NativeFile[][] {
  const extensions = nativeFilesOf(wheel).filter(({ extension }) => extension);
  return [...groupBy(extensions, ({ extension }) => extension?.module ?? '').values()];
}

export const wheelWrongPlatform: Rule<Wheel> = {
  id: 'wheel/wrong-platform',
  class: 'schema_error',
  level: 'error',
  summary:
    'An extension module, or every native file, is built for another system or processor than the tag says. For another library, this is a warning.',
  why: 'The wheel installs, and the import fails with ImportError.',
  example: 'demo/_core.so: The file is ELF for arm64, but the wheel is tagged "manylinux_2_17_x86_64".',
  fix: 'Build each wheel from a clean tree, on or for its own platform. cibuildwheel does both.',
  check(wheel, report): void {
    const files = nativeFilesOf(wheel);
    for (const platform of files.length > 0 ? platformsOf(wheel) : []) {
      const reportFile = ({ header, entry }: NativeFile, severity?: Severity): void =>
        report(msg`The file is ${describeHeader(header)}, but the wheel is tagged ${quote(platform.tag)}.`, {
          entry: entry.path,
          severity,
          sharesCause: true,
        });
      const isMeant = ({ path, extension }: NativeFile): boolean =>
        MEANT_FOR_OTHERS.test((extension?.module ?? path).slice(path.indexOf('/')));
      // Windows runs a 32-bit program on any processor.
      const isEmulated = ({ header }: NativeFile): boolean =>
        header.kind === 'program' && header.format === 'PE' && platform.format === 'PE';
      const noneFits = !serve(files, platform) && !files.some(isEmulated);
      const extensions = extensionsOf(wheel)
        .filter((variants) => !serve(variants, platform))
        .flatMap((variants) => variants.slice(0, 1));
      for (const file of noneFits ? files : extensions.filter((extension) => !isMeant(extension))) reportFile(file);
      for (const file of noneFits ? [] : files)
        if (!file.extension && NATIVE_LIBRARY.test(file.path) && !serve([file], platform) && !isMeant(file))
          reportFile(file, 'warning');
    }
  },
};

/** Undefined for an ABI whose suffixes are not known. */
function loadsSuffix(abi: string, tag: string): boolean | undefined {
  const [, version, flags = ''] = /^cp(3\d+)([a-z]*)$/.exec(abi) ?? [];
  if (abi !== 'abi3' && version === undefined) return undefined;
  if (tag === '' || tag === 'abi3t') return true;
  if (tag === 'abi3') return !flags.includes('t');
  const [, ownVersion, ownFlags = ''] = /^cp(?:ython-)?(3\d+)([a-z]*)/.exec(tag) ?? [];
  return ownVersion === version && version !== undefined && ownFlags.includes('t') === flags.includes('t');
}

export const wheelAbiSuffix: Rule<Wheel> = {
  id: 'wheel/abi-suffix',
  class: 'schema_error',
  level: 'error',
  summary: "An extension module has only suffixes that the Python of the wheel's ABI tag does not load.",
  why: 'Python does not see the file, and the import fails with ModuleNotFoundError.',
  example:
    'demo/_core.cpython-313-x86_64-linux-gnu.so: The suffix is for "cpython-313-x86_64-linux-gnu", but the wheel\'s ABI is "cp312".',
  fix: 'Build each wheel from a clean tree, with the Python that it is for. For abi3, set `py_limited_api` on the extension too.',
  check(wheel, report): void {
    for (const variants of extensionsOf(wheel)) {
      const [{ entry, extension }] = variants as [NativeFile];
      const abi = wheel.name?.abis.find((name) =>
        variants.every((variant) => loadsSuffix(name, variant.extension?.tag ?? '') === false),
      );
      // The source beside it takes its place.
      if (abi !== undefined && !wheel.library.has(`${extension?.module}.py`) && !VENDORED.test(entry.path))
        report(msg`The suffix is for ${quote(extension?.tag)}, but the wheel's ABI is ${quote(abi)}.`, {
          entry: entry.path,
          sharesCause: true,
        });
    }
  },
};

/** The ELF files that run on the wheel's platform. */
function linkedFilesOf(wheel: Wheel): (NativeFile & ElfLinks)[] {
  const platforms = platformsOf(wheel);
  return nativeFilesOf(wheel).flatMap((file) => {
    const links = wheel.tree.fact(ELF_LINKS, file.entry);
    return links && platforms.some((platform) => serve([file], platform)) ? [{ ...file, ...links }] : [];
  });
}

export const wheelGlibc: Rule<Wheel> = {
  id: 'wheel/glibc',
  class: 'schema_error',
  level: 'error',
  summary: 'A native file needs a newer glibc than the manylinux tag promises.',
  why: 'pip installs the wheel on older systems, where it fails with "version GLIBC_2.N not found".',
  example: 'demo/_core.so: The file needs glibc 2.30, but the tag promises 2.17.',
  fix: 'Build in the manylinux image of that tag, and let `auditwheel repair` choose the tag.',
  check(wheel, report): void {
    const promised = Math.min(...(wheel.name?.platforms ?? []).map((tag) => glibcMinorOf(tag) ?? Infinity));
    for (const { entry, glibcMinor = 0 } of linkedFilesOf(wheel))
      if (glibcMinor > promised)
        report(`The file needs glibc 2.${glibcMinor}, but the tag promises 2.${promised}.`, {
          entry: entry.path,
          sharesCause: true,
        });
  },
};

/** A library that is loaded already need not be found again. */
function loadsLibrariesItself({ library, tree }: Wheel): boolean {
  return [...library].some(
    ([path, entry]) =>
      path.endsWith('.py') &&
      ['CDLL', 'LoadLibrary', 'dlopen', 'LD_LIBRARY_PATH'].some((name) => tree.bytes(entry)?.includes(name) ?? true),
  );
}

export const wheelNeededLibrary: Rule<Wheel> = {
  id: 'wheel/needed-library',
  class: 'schema_error',
  level: 'error',
  summary:
    'A native file needs a library that auditwheel renamed and that is not packed, or a packed one that no run path leads to.',
  why: 'The import fails with "cannot open shared object file".',
  example: 'demo/_core.so: The file needs "libz-1a2b3c4d.so.1", which is not in the wheel.',
  fix: 'Run `auditwheel repair` on a fresh build, and remove nothing from the wheel afterwards.',
  check(wheel, report): void {
    const files = linkedFilesOf(wheel);
    const packed = new Set(files.length > 0 ? wheel.tree.paths.map(baseName) : []);
    const paths = new Set(files.map(({ path }) => path));
    const reaches = ({ path, runPaths }: NativeFile & ElfLinks, name: string): boolean =>
      runPaths.slice(0, 20).some((folder) =>
        paths.has(
          posix.join(
            folder.replace(/^\$\{?ORIGIN\}?/, () => posix.dirname(path)),
            name,
          ),
        ),
      );
    const found = new Set(files.flatMap((file) => file.needed.filter((name) => reaches(file, name))));
    let isLoadedByCode: boolean | undefined;
    for (const { entry, needed, extension } of files) {
      for (const name of needed) {
        const details = { entry: entry.path, subject: name, sharesCause: true };
        if (!packed.has(name) && GRAFTED_NAME.test(name))
          report(msg`The file needs ${quote(name)}, which is not in the wheel.`, details);
        if (!extension || !packed.has(name) || found.has(name) || SYSTEM_LIBRARY.test(name)) continue;
        isLoadedByCode ??= loadsLibrariesItself(wheel);
        if (!isLoadedByCode)
          report(msg`The file needs ${quote(name)}, which is packed, but in no folder of its run path.`, {
            ...details,
            fix: 'Link with a run path that starts from `$ORIGIN`, or run `auditwheel repair`.',
          });
      }
    }
  },
};
