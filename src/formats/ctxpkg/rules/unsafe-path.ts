import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { isUnsafeName, zipEntriesOf } from '../assets.js';
import type { ContextPackage } from '../parts.js';

const MAX_DOCUMENT_PATH_BYTES = 512;

function isSafeDocumentPath(path: string): boolean {
  if (Buffer.byteLength(path) > MAX_DOCUMENT_PATH_BYTES || /[\\:\p{Cc}]/u.test(path)) return false;
  return path.split('/').every((segment) => segment !== '' && segment !== '.' && !segment.startsWith('..'));
}

export const ctxpkgUnsafePath: Rule<ContextPackage> = {
  id: 'ctxpkg/unsafe-path',
  class: 'path_traversal',
  level: 'error',
  summary: 'An entry name, asset path or document path is unsafe.',
  why: 'A reader that trusts the path writes outside its folder.',
  example: 'a\\b: The name is absolute, or has a ".." segment or a backslash.',
  fix: 'Use a relative path with forward slashes and no ".." segment.',
  checkEntries(pkg, report): void {
    for (const { path, alias = '' } of zipEntriesOf(pkg))
      if (isUnsafeName(path) || isUnsafeName(alias))
        report('The name is absolute, or has a ".." segment or a backslash.', { entry: path });
  },
  check({ assets, skills }, report): void {
    for (const { path, pathFault, at } of assets)
      if (pathFault === 'unsafe')
        report(msg`The asset path ${quote(path)} can reach outside the package.`, { ...at('path'), blocksRules: true });
    for (const {
      fields: { path },
      at,
    } of skills.documents) {
      if (typeof path === 'string' && !isSafeDocumentPath(path))
        report(msg`The document path ${quote(path)} is not a safe relative path of up to 512 bytes.`, at('path'));
    }
  },
};
