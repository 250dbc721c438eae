import { tgz } from '../../scripts/fixtures/tar.js';
import { npmPackage } from '../samples/npm.js';

export const CLEAN = tgz({ 'a.txt': 'hello\n' });
export const ESCAPING = tgz({ '../evil': '' });
export const LITTERED = tgz({ '.DS_Store': '' });

export const withoutMain = (version = '1.0.0', files = {}) =>
  npmPackage({ version, main: 'dist/index.js' }, { 'index.js': undefined, ...files });

const HOSTILE_NAMES = [
  'x\n::set-output name=verdict::pass',
  'y\r::stop-commands::z',
  '##[error]forged',
  '<img src=x onerror=alert(1)>',
  'a|b`c`[link](https://evil.example) @octocat #1',
  '\x1b[2J\u202e',
  ']]></failure>&',
];
export const HOSTILE = tgz(
  Object.fromEntries([
    ...HOSTILE_NAMES.map((name) => [`../${name}`, '']),
    ['::error::lead~', ''],
    ['link', { type: '2', link: '/"`<b>\n::warning::x' }],
  ]),
);

export function numbered(count, make) {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => make(index)));
}
