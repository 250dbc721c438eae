import type { Entry } from '../../archive/entry.js';
import type { Validator } from '../../documents/schema.js';
import { quote, quoteSome } from '../../model/text.js';
import { globMatcher } from '../../rules/globs.js';
import { readManifest } from '../../rules/manifest.js';
import type { Package } from '../../rules/package.js';
import { SHA256 } from '../../rules/probes.js';
import { checkReproducible, PLAIN } from '../../rules/reproducible.js';
import { filesOf, normalise, relativeTo } from '../../rules/tree.js';
import type { Description, Judge, Profile } from '../profile.js';
import { checkChecksums } from './checksums.js';
import type { ProfileDefinition } from './definition.js';
import { flag } from './rules.js';

/** Patterns count from the package's root folder, where its format has one, or from the top of the archive. */
function matching(root: string, ...patterns: string[]): (entry: Entry) => boolean {
  const matches = globMatcher(patterns);
  return ({ path }) => matches(relativeTo(root, path)) || matches(normalise(path));
}

function checkLayout(pkg: Package, id: string, definition: ProfileDefinition): void {
  const files = pkg.entries.filter(({ type }) => type !== 'directory');
  for (const pattern of [...definition.require, ...(definition.checksums ? [definition.checksums] : [])]) {
    if (!files.some(matching(pkg.root, pattern)))
      flag(pkg, 'policy/missing-file', `The profile ${id} requires ${quote(pattern)}, but no file matches.`, {
        subject: pattern,
      });
  }
  const denied = definition.deny.map((pattern) => ({ pattern, matches: matching(pkg.root, pattern) }));
  const isAllowed =
    definition.allow && matching(pkg.root, ...definition.allow, ...definition.require, definition.checksums ?? '');
  for (const entry of files) {
    const denial = denied.find(({ matches }) => matches(entry));
    if (denial) flag(pkg, 'policy/denied', `The profile ${id} denies ${quote(denial.pattern)}.`, { entry: entry.path });
    else if (isAllowed && !isAllowed(entry))
      flag(
        pkg,
        'policy/not-allowed',
        `The profile ${id} allows only ${quoteSome(definition.allow ?? [], 6) || 'its required files'}.`,
        { entry: entry.path },
      );
  }
}

async function extendJudge(id: string, definition: ProfileDefinition, base: Profile): Promise<Judge> {
  const inherited = (await base.judge?.()) ?? {};
  const schemas: [entries: string, Validator][] = [];
  for (const { entries, schema } of definition.schemas)
    schemas.push([entries, (await import('../../documents/user-schema.js')).compileSchema(schema)]);
  return {
    ...inherited,
    async contents(pkg): Promise<Description | undefined> {
      const description = await inherited.contents?.(pkg);
      const files = filesOf(pkg.entries);
      checkLayout(pkg, id, definition);
      for (const [pattern, validator] of schemas) {
        for (const entry of files.filter(matching(pkg.root, pattern))) {
          const manifest = await readManifest(pkg, entry, { encoding: 'any' });
          manifest?.validate(validator, (message, where) => flag(pkg, 'policy/schema', message, where));
        }
      }
      const list = definition.checksums && files.find(matching(pkg.root, definition.checksums));
      if (list) await checkChecksums(pkg, list);
      if (definition.reproducible) checkReproducible(pkg, PLAIN);
      return description;
    },
  };
}

export function deriveProfile(id: string, definition: ProfileDefinition, base: Profile): Profile {
  const isParsed = globMatcher([...definition.schemas.map(({ entries }) => entries), definition.checksums ?? '']);
  let judge: Promise<Judge> | undefined;
  const overridden = Object.entries(base.containerCaps ?? {}).map(([container, caps]) => [
    container,
    { ...caps, ...definition.caps },
  ]);
  const isRatioTightened = (definition.caps.max_ratio ?? Infinity) < (base.caps.max_ratio ?? Infinity);
  return {
    ...base,
    id,
    summary: definition.description ?? `Defined in the config; extends ${base.id}`,
    extensions: [],
    recognition: undefined,
    containers: definition.containers ?? base.containers,
    caps: { ...base.caps, ...definition.caps },
    containerCaps: Object.fromEntries(overridden),
    ratioFloor: isRatioTightened ? 0 : base.ratioFloor,
    levels: { ...base.levels, ...definition.rules },
    errorClasses: undefined,
    // The root folder is not known while entries stream past, so either reading of a pattern keeps one.
    keeps: (entry) =>
      base.keeps?.(entry) ||
      isParsed(normalise(entry.path)) ||
      (Boolean(base.rootOf) && isParsed(normalise(entry.path).replace(/^[^/]*\//, ''))),
    probes: [...(base.probes ?? []), ...(definition.checksums ? [SHA256] : [])],
    judge(): Promise<Judge> {
      judge ??= extendJudge(id, definition, base);
      return judge;
    },
  };
}
