import { allRules } from '../../src/config/catalog.js';
import type { RuleInfo } from '../../src/faults/rule-info.js';
import { CLASSES } from '../../src/faults/taxonomy.js';
import { groupBy } from '../../src/util/collections.js';
import { markdownTable } from '../tools.js';

/** What the rules whose ids start with each name are about. */
const AREAS: Record<string, string> = {
  ar: 'The container of a deb',
  archive: 'Any archive: what it is, and the kinds and places of its entries',
  caps: 'Sizes and counts',
  change: 'What changed against the base',
  check: 'The search, and checks that could not run',
  compression: 'gzip, xz, zstd and bzip2 streams',
  conda: 'conda packages',
  config: 'Settings that had no effect',
  cpio: "An rpm's payload",
  crate: 'Rust crates',
  ctxpkg: 'Context packages',
  deb: 'Debian packages',
  fpk: 'filepacks artifacts',
  gem: 'Ruby gems',
  helm: 'Helm charts',
  hygiene: 'Credentials, caches and litter',
  jar: 'Java archives',
  link: 'Symbolic and hard links',
  manifest: 'Files that must be parsed',
  mpk: 'Model packs',
  nah: 'NAH apps and kits',
  nested: 'Archives inside archives',
  npm: 'npm packages',
  nupkg: 'NuGet packages',
  oci: 'Container images',
  path: 'Entry names',
  policy: 'Profiles of your own',
  python: 'The metadata of wheels and sdists',
  release: 'The artifacts of one release together',
  reproducible: 'What makes two builds differ',
  rpm: 'RPM packages',
  sdist: 'Python source distributions',
  system: 'The files of debs and rpms',
  tar: 'The tar container',
  vsix: 'Editor extensions',
  wheel: 'Python wheels',
  x07: 'x07 safe archives',
  zip: 'The zip container',
};

const INTRODUCTION = `# Rules

\`packgate explain RULE\` shows a rule in a terminal, and [the config](config.md) changes its severity.

- A **fixed** rule means that part of an artifact was not read. It cannot be lowered, ignored or baselined.
- An **upload** rule is enforced only by a public registry. \`upload-rules: false\` turns them all off.
- A profile may change a default. [Its page](profiles.md) says so.`;

function aboutArea(area: string): string {
  const about = AREAS[area];
  if (about === undefined) throw new Error(`Say in scripts/docs/rules.ts what the area "${area}" is about.`);
  return about;
}

/** Reports link to these headings. */
function section({ id, class: errorClass, level, kind, summary, why, example, fix }: RuleInfo): string {
  return [
    `## ${id}`,
    `${kind ? `${level} (${kind})` : level} · \`${errorClass}\``,
    summary,
    `**Why it matters.** ${why}`,
    `\`\`\`\`text\n${example}\n\`\`\`\``.replaceAll('````', example.includes('```') ? '````' : '```'),
    `**Fix.** ${fix}`,
  ].join('\n\n');
}

/** The index, and a page for each area, by their paths. */
export async function rulePages(): Promise<Record<string, string>> {
  const areas = [...groupBy(await allRules(), ({ id }) => id.slice(0, id.indexOf('/')))];
  const index = [
    INTRODUCTION,
    markdownTable(
      ['area', 'about', 'rules'],
      areas.map(([area, rules]) => [`[${area}](rules/${area}.md)`, aboutArea(area), rules.length]),
    ),
    '## Classes',
    'Every finding has one of these.',
    markdownTable(
      ['class', 'meaning'],
      Object.entries(CLASSES).map(([name, meaning]) => [`\`${name}\``, meaning]),
    ),
  ];
  const pages = areas.map(([area, rules]) => [
    `docs/rules/${area}.md`,
    [`# ${area}`, `${aboutArea(area)}. See [all areas](../rules.md).`, ...rules.map(section)].join('\n\n'),
  ]);
  return Object.fromEntries([['docs/rules.md', index.join('\n\n')], ...pages]);
}
