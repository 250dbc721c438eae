import { posix } from 'node:path';
import type { Entry } from '../../archive/entry.js';
import { formatPointer } from '../../model/rule.js';
import { quote } from '../../model/text.js';
import { type Fields, fieldsOf } from '../../model/values.js';
import { bytesProbe } from '../../rules/probes.js';
import type { Context, EntryPoint } from './context.js';
import { isLexable, SCRIPTS } from './probes.js';
import { flag } from './rules.js';
import { commonJsExports, isEsm, type Syntax } from './syntax.js';

export const SYNTAX_NAME: Record<Syntax, string> = { esm: 'an ES module', cjs: 'CommonJS' };

const nested = new WeakMap<Entry, Fields>();

/** A manifest below the root. One that does not parse is a fixture or a template, and has no say. */
export function nestedManifest({ pkg }: Context, entry: Entry): Fields {
  try {
    if (!nested.has(entry))
      nested.set(
        entry,
        fieldsOf(
          JSON.parse(
            pkg
              .bytes(entry)
              ?.toString()
              .replace(/^\ufeff/, '') ?? '',
          ),
        ),
      );
  } catch {
    nested.set(entry, {});
  }
  return nested.get(entry) ?? {};
}

/** How Node.js, or TypeScript for a declaration file, reads a path. */
export function declaredSyntax(context: Context, path: string): Syntax {
  const marked = /\.([cm])[jt]s$/.exec(path)?.[1];
  if (marked) return marked === 'm' ? 'esm' : 'cjs';
  for (let folder = posix.dirname(path); folder !== '.' && folder !== '/'; folder = posix.dirname(folder)) {
    const nearest = context.tree.get(`${folder}/package.json`);
    if (nearest && !nearest.path.includes('/node_modules/'))
      return nestedManifest(context, nearest).type === 'module' ? 'esm' : 'cjs';
  }
  return context.manifest.fields.type === 'module' ? 'esm' : 'cjs';
}

async function checkSyntax(context: Context, { path, pointer, loader }: EntryPoint, source: string): Promise<void> {
  const { pkg, manifest } = context;
  const expected = loader === 'module' ? 'esm' : declaredSyntax(context, path);
  const where = { ...manifest.at(...pointer), subject: path };
  const opening = `${formatPointer(pointer)} leads to ${quote(path)}, which`;
  if (expected === 'esm' ? await commonJsExports(source) : await isEsm(source)) {
    const reader = loader === 'module' ? 'bundlers expect' : 'Node.js reads it as';
    flag(
      pkg,
      'npm/module-format',
      `${opening} is ${SYNTAX_NAME[expected === 'esm' ? 'cjs' : 'esm']}; ${reader} ${SYNTAX_NAME[expected]}.`,
      where,
    );
  } else if (pkg.isOn('npm/cjs-default-export') && expected === 'cjs') {
    const names = (await commonJsExports(source)) ?? [];
    if (names.includes('__esModule') && names.includes('default'))
      flag(pkg, 'npm/cjs-default-export', `${opening} sets __esModule and exports.default.`, where);
  }
}

/** Lexes the entry points, and compares their syntax with what their loader will take them for. */
export async function checkFormats(context: Context): Promise<void> {
  const { pkg, manifest, tree, entryPoints } = context;
  const toLex = new Map<string, [EntryPoint, Entry]>();
  for (const point of entryPoints) {
    const entry = tree.get(point.path);
    const key = `${point.loader} ${point.path}`;
    if (/\.[cm][jt]sx$/.test(point.path))
      flag(
        pkg,
        'npm/jsx-extension',
        `${quote(point.path)} has an extension that no tool knows.`,
        manifest.at(...point.pointer),
      );
    if (entry && point.loader !== 'other' && isLexable(entry) && !toLex.has(key)) toLex.set(key, [point, entry]);
  }
  const missed = new Set([...toLex.values()].map(([, entry]) => entry).filter((entry) => !pkg.result(SCRIPTS, entry)));
  const late = await pkg.revisit({ ...bytesProbe((entry) => missed.has(entry)), budget: SCRIPTS.budget });
  for (const [point, entry] of toLex.values()) {
    const bytes = pkg.result(SCRIPTS, entry) ?? late.get(entry);
    if (bytes) await checkSyntax(context, point, bytes.toString());
  }
}
