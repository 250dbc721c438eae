import { relativeTo } from '../../package/paths.js';
import { countCharacters } from '../../util/strings.js';
import type { Rule } from '../rule.js';

const MAX_PATH_LENGTH = 200;

export const hygieneLongPath: Rule = {
  id: 'hygiene/long-path',
  class: 'unwanted_content',
  level: 'warning',
  summary: 'A path is longer than 200 characters.',
  why: 'Installing fails on Windows unless long paths are turned on.',
  example:
    'xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx…xxxxxxxxxxxxxxxxxxxx: The path has 201 characters; more than 200 trouble Windows.',
  fix: 'Shorten it: with the install folder it passes the 260 characters that many Windows tools allow.',
  checkEntries({ entries, root }, report): void {
    for (const { path } of entries) {
      if (path.length <= MAX_PATH_LENGTH) continue;
      const length = countCharacters(relativeTo(root, path));
      if (length > MAX_PATH_LENGTH)
        report(`The path has ${length} characters; more than ${MAX_PATH_LENGTH} trouble Windows.`, { entry: path });
    }
  },
};
