import type { Entry } from '../../../../archive/entry.js';
import type { Location } from '../../../../faults/fault.js';
import { resolveInside } from '../../../../package/paths.js';
import type { Rule } from '../../../../rules/rule.js';
import { msg, quote } from '../../../../text/message.js';
import { MiB } from '../../../../text/units.js';
import { fieldsOf, textsOf } from '../../../../util/fields.js';
import { linesOf } from '../../../../util/strings.js';
import { findFileReads } from '../../source/file-reads.js';
import { scanPython } from '../../source/statements.js';
import type { Sdist } from '../pkg-info.js';

/** Cython writes one of these from the other, so either will do. */
const SOURCE_TWINS = ['.pyx', '.py', '.c', '.cpp', '.pyx.in', '.pyx.tp'];
/** The fields whose file is only shown. Without any other, the build stops or the wheel is wrong. */
const ONLY_SHOWN = ['readme', 'description', 'long_description', 'classifiers'];
const MAX_BUILD_FILE_BYTES = MiB;

function buildFile({ tree, backend }: Sdist, name: string): { entry: Entry; bytes: Buffer } | undefined {
  const entry = backend.startsWith('setuptools') ? tree.get(name) : undefined;
  const bytes = entry && entry.size <= MAX_BUILD_FILE_BYTES ? tree.bytes(entry) : undefined;
  return entry && bytes && { entry, bytes };
}

export const sdistSetupReads: Rule<Sdist> = {
  id: 'sdist/setup-reads',
  class: 'schema_error',
  level: 'error',
  summary: '`setup.py` opens a file, or compiles a source, that is not in the sdist.',
  why: 'Every install from the sdist fails.',
  example: 'demo-1.0.0/setup.py:1: setup.py opens "requirements.txt", which is not in the sdist.',
  fix: 'Add an `include` line for the file to MANIFEST.in.',
  check(sdist, report): void {
    const { tree } = sdist;
    const setup = buildFile(sdist, 'setup.py');
    const source = setup && scanPython(setup.bytes);
    for (const { path, line, kind } of source ? findFileReads(source, 'setup.py', 'setup') : []) {
      const stem = path.replace(/\.\w+$/, '');
      const twins =
        kind === 'file' ? [] : [...SOURCE_TWINS.map((ending) => stem + ending), `${path}.in`, `${path}.src`];
      if ([path, ...twins].some((candidate) => tree.has(candidate)) || (kind !== 'file' && path.startsWith('build/')))
        continue;
      report(
        msg`setup.py ${kind === 'file' ? 'opens' : 'compiles'} ${quote(path)}, which is not in the sdist${tree.caseNote(path)}.`,
        {
          entry: setup?.entry.path,
          line,
          subject: path,
          // A build step of the project's own may write the source, or pass it over.
          severity: kind !== 'file' && setup?.bytes.includes('build_ext') ? 'warning' : undefined,
          fix: `Add the line ${quote(`include ${path}`)} to MANIFEST.in.`,
        },
      );
    }
  },
};

/** A file from which setuptools takes a field. */
interface FieldFile {
  field: string;
  path: string;
  location: Location;
}

function* filesInProject({ project, backend }: Sdist): Generator<FieldFile> {
  const base = ['tool', 'setuptools', 'dynamic'];
  const dynamic = fieldsOf(backend.startsWith('setuptools') ? project?.get(...base) : undefined);
  const extras = Object.keys(fieldsOf(dynamic['optional-dependencies'])).map((extra) => [
    'optional-dependencies',
    extra,
  ]);
  const declared = textsOf(project?.get('project', 'dynamic'));
  for (const keys of [...Object.keys(dynamic).map((field) => [field]), ...extras]) {
    const [field = '', pointer] = [keys[0], [...base, ...keys, 'file']];
    // setuptools reads only what `project.dynamic` lists.
    if (!project || !(declared.includes(field) || field === 'entry-points')) continue;
    for (const path of textsOf([project.get(...pointer)].flat()))
      yield { field, path, location: project.at(...pointer) };
  }
}

function* filesInSetupCfg(sdist: Sdist): Generator<FieldFile> {
  const config = buildFile(sdist, 'setup.cfg');
  let isRead = false;
  for (const [text, line] of linesOf(config?.bytes.toString() ?? '')) {
    if (text.startsWith('[')) isRead = /^\[(?:metadata|options(?:\.extras_require)?)\]/.test(text);
    const [, field, list = ''] = (isRead && /^([\w.-]+) *[=:] *file:(.*)/.exec(text)) || [];
    for (const path of list
      .split(',')
      .map((item) => item.trim())
      .filter(Boolean))
      if (field) yield { field: field.replace('-', '_'), path, location: { entry: config?.entry.path, line } };
  }
}

export const sdistFieldFile: Rule<Sdist> = {
  id: 'sdist/field-file',
  class: 'schema_error',
  level: 'error',
  summary: 'setuptools takes a field from a file that is not in the sdist. For the readme, this is a warning.',
  why: 'Without the version the build stops, and without the dependencies it silently makes a wheel that has none.',
  example: 'demo-1.0.0/pyproject.toml:5: "dependencies" comes from "needs.txt", which is not in the sdist.',
  fix: 'Add an `include` line for the file to MANIFEST.in, or build with setuptools 66.1 or later.',
  check(sdist, report): void {
    for (const { field, path, location } of [...filesInProject(sdist), ...filesInSetupCfg(sdist)]) {
      if (sdist.tree.has(resolveInside(path) ?? path)) continue;
      report(msg`${quote(field)} comes from ${quote(path)}, which is not in the sdist${sdist.tree.caseNote(path)}.`, {
        ...location,
        subject: path,
        severity: ONLY_SHOWN.includes(field) ? 'warning' : undefined,
      });
    }
  },
};
