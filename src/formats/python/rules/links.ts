import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import type { Distribution } from '../distribution.js';

function isWebAddress(text: string): boolean {
  return /^https?:/i.test(text);
}

/** PyPI looks only at the first of several. */
function firstAddressIn(value: string): string {
  const [first = ''] = value.replace(/"(?:[^"\\]|\\.)*"|\([^()]*\)/g, '').split(',');
  return (/<([^<>]*)>/.exec(first)?.[1] ?? first).trim();
}

export const pythonLink: Rule<Distribution> = {
  id: 'python/link',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary: 'A link is not an http or https URL, its label is missing or repeated, or an e-mail address is not valid.',
  why: 'The upload fails with HTTP 400.',
  example: 'demo-1.0.0.dist-info/METADATA:6: The link "example.com" is not an http or https URL.',
  fix: 'Correct `urls`, `authors` or `maintainers` in pyproject.toml.',
  check({ metadata }, report): void {
    const labels = new Set<string>();
    const links = ['Home-page', 'Download-URL']
      .filter((key) => metadata.value(key))
      .map((key) => ({ url: metadata.value(key), location: metadata.at(key) }));
    for (const { value, location } of metadata.all('Project-URL')) {
      const [, label = '', url] = /^([^,]*?)\s*,\s*(.*)$/s.exec(value) ?? [];
      if (label === '' || url === undefined)
        report(msg`Project-URL is ${quote(value)}; expected a label, a comma and a URL.`, location);
      else if (labels.has(label)) report(msg`An earlier link also has the label ${quote(label)}.`, location);
      else links.push({ url, location });
      labels.add(label);
    }
    for (const { url, location } of links)
      if (!isWebAddress(url)) report(msg`The link ${quote(url)} is not an http or https URL.`, location);

    for (const key of ['Author-email', 'Maintainer-email']) {
      const value = metadata.value(key);
      const address = firstAddressIn(value);
      // Python makes nothing of an odd list, such as one with a comma in a bare name, and PyPI then has nothing to refuse.
      const isJudged = address !== '' && (address.includes('@') || !value.includes(','));
      if (isJudged && !/@[^@\s]+\.[^@\s]/.test(address))
        report(msg`${key} is ${quote(value)}, which is no e-mail address.`, metadata.at(key));
    }
  },
};
