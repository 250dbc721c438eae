import { declareRules, error, note, off, uploadError, warning } from '../../model/rule.js';

const PACK_IT =
  'Build before packing and add the file to `files`, or correct the path. `npm pack --dry-run` shows what is packed.';

export const { rules, flag } = declareRules({
  'npm/manifest': error(
    'schema_error',
    '`package.json` is absent, or is not a JSON object.',
    'Write the tarball with `npm pack`.',
  ),
  'npm/name': error(
    'schema_error',
    'The package name is missing or not valid.',
    'Use lower-case letters, digits, dashes and dots, with an optional @scope/.',
  ),
  'npm/version': error('schema_error', 'The version is not SemVer.', 'Write MAJOR.MINOR.PATCH.'),
  'npm/missing-entry-point': error(
    'schema_error',
    'A file that `main`, `module`, `browser`, `bin` or `exports` names is not packed.',
    PACK_IT,
  ),
  'npm/invalid-exports': error(
    'schema_error',
    'An `exports` target is not a plain path starting with `./`, or one object mixes subpaths and conditions.',
    'Start each target with "./", and nest conditions under their subpath.',
  ),
  'npm/bin-shebang': error(
    'schema_error',
    'A JavaScript `bin` file has no `#!` line, so a shell runs it as a shell script.',
    'Start the file with `#!/usr/bin/env node`, with no byte-order mark before it.',
  ),
  'npm/missing-types': error(
    'schema_error',
    '`types` names a file that is not packed, and the package has no declarations at all.',
    PACK_IT,
  ),
  'npm/local-dependency': error(
    'schema_error',
    'A dependency is a `workspace:`, `catalog:`, `link:` or outside `file:` reference, which users cannot install.',
    'Pack with the workspace tool that rewrites it (`pnpm pack`, `yarn pack`), or give a version range.',
  ),
  'npm/outside-root': warning(
    'invalid_archive',
    'An entry lies outside the root folder. Where it replaces a file of the package on install, this is an error.',
    'Write the tarball with `npm pack`.',
  ),
  'npm/private': uploadError(
    'schema_error',
    'The package is marked private, so npm refuses to publish it.',
    'Remove `"private": true` if it is meant to be published.',
  ),
  'npm/link-entry': uploadError(
    'invalid_archive',
    'The tarball holds a link, which the registry refuses and the installer skips.',
    'Pack a copy of the file.',
  ),
  'npm/main-fallback': warning(
    'schema_error',
    '`main` names a file that is not packed, though `exports` or `index.js` takes over.',
    'Correct `main`, or remove it.',
  ),
  'npm/missing-file': warning(
    'schema_error',
    'A file that a types, `imports`, `browser`, `unpkg` or `jsdelivr` field names is not packed.',
    PACK_IT,
  ),
  'npm/empty-pattern': warning(
    'schema_error',
    'A `*` pattern matches no packed file.',
    'Correct the pattern, or remove it.',
  ),
  'npm/bin-crlf': warning(
    'schema_error',
    'A `#!` line ends in CRLF, which npm repairs but other installers may not.',
    'Save the file with LF line endings.',
  ),
  'npm/legacy-name': warning(
    'schema_error',
    'The name is one that only existing packages may keep.',
    'For a new package, use up to 214 lower-case letters, digits, dashes and dots.',
  ),
  'npm/condition-order': warning(
    'schema_error',
    'A condition comes after one that hides it.',
    'Put `types` first, `module` before `require`, and `default` last.',
  ),
  'npm/folder-mapping': warning(
    'schema_error',
    'A subpath ends in `/`, which Node.js no longer resolves.',
    'Use a pattern: `"./lib/*": "./lib/*"`.',
  ),
  'npm/module-format': warning(
    'schema_error',
    "An entry point's syntax is at odds with its extension, `type` or field.",
    'Use .mjs for ES modules and .cjs for CommonJS, or set `type` to match.',
  ),
  'npm/invalid-imports': warning(
    'schema_error',
    'An `imports` key lacks its `#`, or a target is neither `./…` nor a package name.',
    'Start each key with "#", and each local target with "./".',
  ),
  'npm/jsx-extension': warning(
    'schema_error',
    'An entry point ends in `.mjsx`, `.cjsx`, `.mtsx` or `.ctsx`, which no tool knows.',
    'Use .jsx or .tsx.',
  ),
  'npm/field-type': warning('schema_error', 'A manifest field has the wrong JSON type.', 'Correct the field.'),
  'npm/no-license': warning(
    'schema_error',
    'The package has neither a `license` field nor a licence file.',
    'Add both.',
  ),
  'npm/no-readme': warning('schema_error', 'The package has no readme.', 'Add a README.md beside package.json.'),
  'npm/registry-size': warning(
    'size_limit_exceeded',
    'The package is of a size at which the registry has refused uploads: about 200 MB, or 65,000 files.',
    'Leave out what users do not need, or split the package.',
  ),
  'npm/bin-interpreter': note(
    'schema_error',
    'A `bin` file names its interpreter by a fixed path, or has no `#!` line.',
    'Start it with `#!/usr/bin/env` and the name of the interpreter.',
  ),
  'npm/types-format': note(
    'schema_error',
    'A condition resolves to declarations in the other module format.',
    'Give `import` a .d.mts file and `require` a .d.cts file, each under its own `types` condition.',
  ),
  'npm/types-not-exported': note(
    'schema_error',
    'The package has `types`, but TypeScript cannot reach them through `exports`.',
    'Add a `types` condition to the root export.',
  ),
  'npm/no-root-export': note(
    'schema_error',
    '`main` is set, but `exports` has no `.` subpath, so the package cannot be imported by its name.',
    'Add `"."` to `exports`, or remove `main`.',
  ),
  'npm/browser-conflict': note(
    'schema_error',
    'The `browser` field remaps a file that `exports` gives to workers.',
    'Give workers a file that `browser` does not remap.',
  ),
  'npm/jsnext': note(
    'schema_error',
    '`jsnext:main` or `jsnext` is set without `module`.',
    'Use `exports`, or `module`.',
  ),
  'npm/repository': note(
    'schema_error',
    '`repository` is neither a git URL nor a known shorthand.',
    'Write `{ "type": "git", "url": "git+https://…" }`.',
  ),
  'npm/development-files': note(
    'unwanted_content',
    'Tests or tool configs are packed, and `files` is not set.',
    'List what to ship in `files`.',
  ),
  'npm/license-field': note(
    'schema_error',
    'A licence file is packed, but `license` is not set.',
    'Set `license` to its SPDX id.',
  ),
  'npm/fallback-array': off(
    'schema_error',
    'A target is an array, whose fallbacks tools treat differently.',
    'Use a single target.',
  ),
  'npm/cjs-default-export': off(
    'schema_error',
    'A CommonJS entry point sets `__esModule` and `exports.default`, which Node.js and bundlers import differently.',
    'Assign to `module.exports`, or ship an ES module.',
  ),
  'npm/nested-manifest-field': off(
    'schema_error',
    'A nested `package.json` has `exports` or `imports`, which Node.js may ignore there.',
    "Move the field to the package's own manifest.",
  ),
  'npm/prefer-exports': off(
    'schema_error',
    'ES modules or browser builds are declared without `exports`.',
    'Declare them as conditions of `exports` or `imports`.',
  ),
  'npm/no-type': off(
    'schema_error',
    '`type` is not set, so Node.js has to detect the format.',
    'Set `type` to "module" or "commonjs".',
  ),
  'npm/no-engines': off(
    'schema_error',
    '`engines.node` is not set.',
    'State the Node.js versions that the package supports.',
  ),
  'npm/no-side-effects': off(
    'schema_error',
    'A package for bundlers does not set `sideEffects`.',
    'Set `"sideEffects": false` if importing it changes nothing.',
  ),
});
