import { adaptRules, type Rule } from '../../../rules/rule.js';
import type { PythonPackage } from '../distribution.js';
import * as contentRules from './contents.js';
import * as metadataRules from './metadata.js';

/** The rules that wheels and sdists share. */
export const PYTHON_RULES: readonly Rule<PythonPackage>[] = [
  ...Object.values(contentRules),
  ...adaptRules(Object.values(metadataRules), ({ distribution }: PythonPackage) => distribution),
];
