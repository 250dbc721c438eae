import { rootPath } from '../../../package/root-file-system.js';
import type { Rule } from '../../../rules/rule.js';
import { repeatsIn, withoutRepeats } from '../../../util/collections.js';
import type { Image } from '../image.js';

export const ociRepeatedPath: Rule<Image[]> = {
  id: 'oci/repeated-path',
  class: 'invalid_archive',
  level: 'warning',
  summary: 'One layer holds a path twice.',
  why: 'Docker takes the later entry, but Podman and CRI-O may refuse the layer.',
  example: 'app/a.txt: Layer 3 holds this path twice.',
  fix: 'Add each file to a layer once.',
  check(images, report): void {
    const numbered = images.flatMap(({ layers }) => layers.map((layer, index) => ({ ...layer, number: index + 1 })));
    for (const { entries, number } of withoutRepeats(numbered, ({ blob }) => String(blob?.index))) {
      const files = entries.filter(({ type }) => type !== 'directory');
      for (const position of repeatsIn(files, ({ path }) => rootPath(path)))
        report(`Layer ${number} holds this path twice.`, { entry: files[position]?.path, sharesCause: true });
    }
  },
};
