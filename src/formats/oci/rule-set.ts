import { linkAbsoluteTarget, linkEscapesRoot } from '../../rules/link/targets.js';
import { pathAbsolute, pathParentSegment } from '../../rules/path/containment.js';
import type { RuleSet } from '../../rules/rule.js';
import { rulesOnEntries } from '../../rules/rule.js';
import { ROOT_PARENT_SEGMENT } from '../../rules/system/paths.js';
import { assembleImages } from './assemble.js';
import { describeImages } from './describe.js';
import type { Image } from './image.js';
import * as rules from './rules/index.js';

/** `docker load` unpacks the archive itself before it reads the manifest. */
const WRAPPER_RULES = rulesOnEntries(
  [pathAbsolute, pathParentSegment, linkEscapesRoot, linkAbsoluteTarget],
  ({ stored }) => stored.entries,
);

export const OCI_RULES: RuleSet<Image[]> = {
  parse: async ({ stored, assembly }) => assembly && (await assembleImages(stored)).images,
  describe: describeImages,
  rules: [...WRAPPER_RULES, ROOT_PARENT_SEGMENT, ...Object.values(rules)],
};
