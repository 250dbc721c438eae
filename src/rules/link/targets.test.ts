import { tar, tgz } from '../../../scripts/fixtures/tar.js';
import { zip } from '../../../scripts/fixtures/zip.js';
import { hardlink, symlink } from '../../../test/samples/archives.js';
import { config } from '../../../test/support/fixtures.js';
import { testRule, testValues } from '../../../test/support/rules.js';
import { numbered } from '../../../test/support/samples.js';

const LONG = 'd'.repeat(120);
const chain = (length) =>
  tar({
    file: '',
    ...numbered(length, (index) => [`l${index}`, symlink(index === length - 1 ? 'file' : `l${index + 1}`)]),
  });

testRule('link/escapes-root', {
  finds: {
    'climbs.tar': tar({ 'a/b': symlink('../../c') }),
    'hard-link.tar': tar({ 'a/b': hardlink('../c') }),
    'pax-target.tar': tar({ a: { ...symlink('placeholder'), pax: { linkpath: `../${LONG}` } } }),
    'long-target.tar': tar({ K: { type: 'K', data: `../${LONG}\0` }, a: symlink('placeholder') }),
    'chain.tar': tar({ 'a/b/up': symlink('../..'), out: symlink('a/b/up/..') }),
    'chain-through-a-sibling.tar': tar({ 'a/b/c/up': symlink('../../..'), 'a/b/d/out': symlink('x/../../c/up/..') }),
    'chain-ignoring-case.tar': tar({ 'a/UP': symlink('..'), out: symlink('a/up/..') }),
    'moved-by-hard-link.tar': tar({ 'a/b/up': symlink('../..'), moved: hardlink('a/b/up') }),
  },
  spares: {
    'contained.tar': tar({
      'lib/a': 'a',
      'bin/a': symlink('../lib/a'),
      current: symlink('lib'),
      via: symlink('current/../bin'),
      copy: hardlink('lib/a'),
    }),
    'similar-names.tar': tar({
      'a/bc/up': symlink('../..'),
      out: symlink('a/b/up/..'),
      other: symlink('x/a/bc/up/..'),
    }),
    'long-chain.tar': chain(40),
  },
});

testRule('link/missing-target', {
  finds: {
    'dangling.tar': tar({ a: hardlink('b') }),
    'later-file.tar': tar({ a: hardlink('b'), b: '' }),
    'directory.tar': tar({ 'b/': '', a: hardlink('b') }),
  },
  spares: {
    'dangling-symlink.tar': tar({ a: symlink('b') }),
    'other-spelling.tar': tar({ b: '', a: hardlink('./b') }),
  },
});

testRule('link/loop', {
  finds: {
    'itself.tar': tar({ a: symlink('a') }),
  },
  spares: {
    'own-folder.tar': tar({ 'd/a': symlink('.') }),
  },
});

const links = (targets) =>
  tgz(Object.fromEntries(Object.entries(targets).map(([path, target]) => [path, symlink(target)])));
const chainOf = (length) => numbered(length, (index) => [`l${index}`, `l${index + 1}`]);

testValues('link/escapes-root', 'paths through other links', {
  build: links,
  finds: [
    { a: 'b/c/../../..' },
    { 'a/b': '..', c: 'a/b/..' },
    { 'a/B': '..', c: 'a/b/..' },
    { a: '\uff0e\uff0e' },
    chainOf(259),
  ],
  spares: [{ a: 'b/c/../..' }, { 'a/b': '..', c: 'x/a/b/..' }, { a: 'b/c', d: 'a/../..' }, chainOf(257)],
});

testValues('link/missing-target', 'what a hard link names', {
  build: (target) => tgz({ 'd/': '', file: '', link: symlink('file'), hard: hardlink(target) }),
  finds: ['d', 'hard', 'file/a'],
  spares: ['./file', 'link', '../a'],
});

testRule('link/absolute-target', {
  finds: { 'absolute.tar': tar({ a: symlink('/etc/passwd') }), 'drive.zip': zip({ a: symlink('C:\\Windows') }) },
  spares: {
    'relative.tar': tar({ a: symlink('etc/passwd') }),
    'root-file-system.tar': {
      ...config('rules: { link/absolute-target: off }'),
      content: tar({ 'var/run': symlink('/run'), lock: symlink('var/run/lock') }),
    },
    'level-of-the-older-rule.tar': {
      ...config('rules: { link/escapes-root: off }'),
      content: tar({ a: symlink('/a') }),
    },
    'ignore-of-the-older-rule.tar': {
      ...config('ignore: [{ rule: link/escapes-root }]'),
      content: tar({ a: symlink('/a') }),
    },
  },
});

testValues('link/absolute-target', 'ways through other links', {
  build: links,
  finds: [
    { a: '/', b: 'a/c' },
    { A: '/', b: 'a/c' },
  ],
  spares: [{ a: '../b' }],
});

testValues('link/escapes-root', 'backslashes, in a root file system', {
  ...config('rules: { link/absolute-target: off }'),
  build: links,
  finds: [{ 'a\\b\\c': '../../d' }, { a: 'b\\c/../..' }, { 'a/B': '..', 'c\\d': 'a/b/..' }],
  spares: [{ 'a/b\\c': '../d' }, { a: '/../b' }],
});
