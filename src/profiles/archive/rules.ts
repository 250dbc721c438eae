import { rules as reading } from '../../archive/rules.js';
import type { Rule } from '../../model/rule.js';
import { rules as caps } from '../../rules/caps.js';
import { rules as collisions } from '../../rules/collisions.js';
import { rules as hygiene } from '../../rules/hygiene/rules.js';
import { rules as links } from '../../rules/links.js';
import { rules as manifest } from '../../rules/manifest.js';
import { rules as paths } from '../../rules/paths.js';
import { rules as release } from '../../rules/release.js';
import { rules as reproducible } from '../../rules/reproducible.js';
import { rules as types } from '../../rules/types.js';

/** The rules that every format shares. */
export const rules: Rule[] = [
  ...reading,
  ...paths,
  ...collisions,
  ...links,
  ...types,
  ...caps,
  ...hygiene,
  ...manifest,
  ...reproducible,
  ...release,
];
