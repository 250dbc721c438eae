import { declareRules, error, warning } from '../../model/rule.js';

const TOOL = 'Let `jar`, Maven or Gradle write the manifest.';

export const { rules, flag } = declareRules({
  'jar/manifest-syntax': error(
    'schema_error',
    'Java cannot parse the manifest.',
    `${TOOL} By hand: no byte-order mark, a space after each colon, and lines of up to 72 bytes.`,
  ),
  'jar/unterminated-line': warning(
    'schema_error',
    "The manifest's last line has no newline, so Java drops it. For `Main-Class` this is an error.",
    'End the file with a newline.',
  ),
  'jar/missing-main-class': error(
    'schema_error',
    'The `Main-Class` or `Start-Class` is not packed. With a `Class-Path` this is a warning.',
    'Correct the class name, or pack the class.',
  ),
  'jar/bad-signature': error(
    'integrity_error',
    'A signed jar does not match its digests, so Java refuses to load it.',
    'Sign it again; in a fat jar, leave out the META-INF/*.SF, *.RSA, *.DSA and *.EC files of dependencies.',
  ),
  'jar/no-manifest': warning('schema_error', 'The jar has no manifest.', TOOL),
  'jar/manifest-not-first': warning(
    'schema_error',
    'The manifest is not the first file, so streaming readers miss it.',
    'Pack with `jar`, which puts it first.',
  ),
  'jar/multi-release': warning(
    'schema_error',
    'Classes under `META-INF/versions/` are ignored without `Multi-Release: true`.',
    'Add `Multi-Release: true` to the manifest.',
  ),
  'jar/bad-class': warning(
    'schema_error',
    'A `.class` file does not start with CAFEBABE.',
    'Keep class files out of resource filtering and line-ending conversion.',
  ),
});
