import { hasFeature, isLink } from '../../../archive/entry.js';
import { normalise } from '../../../package/paths.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import type { Crate } from '../cargo-toml.js';

export const crateEntryType: Rule = {
  id: 'crate/entry-type',
  class: 'invalid_archive',
  level: 'error',
  summary: 'An entry is a link, or its name is not UTF-8.',
  why: 'The registry refuses a crate with such an entry.',
  example: 'demo-1.0.0/link: The entry is a symlink; a crate holds only files and folders.',
  fix: 'Write the crate with `cargo package`.',
  checkPackage({ entries }, report): void {
    for (const entry of entries) {
      if (isLink(entry))
        report(`The entry is a ${entry.type}; a crate holds only files and folders.`, { entry: entry.path });
      if (hasFeature(entry, 'notUtf8')) report('The name is not valid UTF-8.', { entry: entry.path });
    }
  },
};

export const crateOutsideRoot: Rule<Crate> = {
  id: 'crate/outside-root',
  class: 'schema_error',
  level: 'error',
  summary: 'An entry lies outside `<name>-<version>/`.',
  why: "Cargo refuses to unpack the crate, since the entry could overwrite another crate's files.",
  example: 'other/a: The entry lies outside "demo-1.0.0/".',
  fix: 'Write the crate with `cargo package`.',
  check({ name, version }, report, pkg): void {
    const root = name && version ? `${name}-${version}/` : pkg.root;
    for (const { path } of pkg.entries)
      if (!`${normalise(path)}/`.startsWith(root)) report(msg`The entry lies outside ${quote(root)}.`, { entry: path });
  },
};

export const crateBuildOutput: Rule<Crate> = {
  id: 'crate/build-output',
  class: 'unwanted_content',
  level: 'warning',
  summary: 'The `target/` folder is packed.',
  why: 'It is large, of no use on another machine, and holds local paths.',
  example: "demo-1.0.0/target/: The folder holds Cargo's build output.",
  fix: 'Check `include` and `exclude` in Cargo.toml; `cargo package --list` shows what is packed.',
  check({ tree }, report, { root }): void {
    if (tree.some(/^target\//)) report("The folder holds Cargo's build output.", { entry: `${root}target/` });
  },
};

export const crateUnreadableFile: Rule<Crate> = {
  id: 'crate/unreadable-file',
  class: 'invalid_archive',
  level: 'warning',
  summary: 'A file cannot be read by other users.',
  why: 'Where one user fetches the crate and another builds, as in many images, the build fails.',
  example: 'demo-1.0.0/src/lib.rs: The file has the mode 600, so other users cannot read it.',
  fix: 'Write the crate with a current Cargo, which evens out modes.',
  check({ tree }, report): void {
    for (const { path, mode } of tree.files.values())
      if ((mode & 0o004) === 0)
        report(`The file has the mode ${mode.toString(8)}, so other users cannot read it.`, {
          entry: path,
          sharesCause: true,
        });
  },
};
