import type { Rule } from '../rule.js';
import { systemOverwrittenConfig, systemStrayFolder, systemWorldWritable } from './files.js';
import type { SystemPackage } from './model.js';
import { systemCrlfScript, systemNativeForAll, systemNotExecutable, systemWrongProcessor } from './programs.js';

export const SYSTEM_RULES: readonly Rule<SystemPackage>[] = [
  systemWrongProcessor,
  systemNativeForAll,
  systemNotExecutable,
  systemCrlfScript,
  systemWorldWritable,
  systemStrayFolder,
  systemOverwrittenConfig,
];
