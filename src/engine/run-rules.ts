import type { Profile } from '../formats/profile.js';
import type { Description } from '../package/description.js';
import type { Package } from '../package/package.js';
import { internalError } from '../rules/check/unchecked.js';
import { COMMON_RULES } from '../rules/index.js';
import { reportNestedFaults } from '../rules/nested/unreadable.js';
import type { ReportFault, Rule, RuleSet } from '../rules/rule.js';
import type { FindingLog } from './finding-log.js';

/** What a profile's parsers made of a package. */
export interface ParsedPackage {
  description: Description;
  /** False if a parser could make nothing of the package. */
  isParsed: boolean;
  /** The model of each rule set that has one, for the format's own commands. */
  models: Map<RuleSet, unknown>;
}

/** Runs one hook of each rule that is on. A rule that throws gives a finding, and the others still run. */
export function runHook<Model>(
  rules: readonly Rule<Model>[],
  log: FindingLog,
  call: (rule: Rule<Model>, report: ReportFault) => void,
): void {
  for (const rule of rules) {
    if (log.isOff(rule)) continue;
    try {
      call(rule, (message, details) => log.report(rule, message, details));
    } catch (problem) {
      log.add(internalError(`the rule ${rule.id}`, problem));
    }
  }
}

export async function runRules(
  profile: Profile,
  pkg: Package,
  log: FindingLog,
  signal?: AbortSignal,
): Promise<ParsedPackage> {
  const parsed: ParsedPackage = { description: {}, isParsed: true, models: new Map() };
  const isWhole = pkg.archive.outcome === 'whole';
  for (const fault of pkg.archive.log.faults) log.add(fault);
  reportNestedFaults(pkg, (path) => profile.opens?.(path) ?? false, log);

  for (const set of [COMMON_RULES, ...(await profile.loadRules())]) {
    runHook(set.rules, log, (rule, report) => rule.checkEntries?.(pkg, report));
    if (isWhole) runHook(set.rules, log, (rule, report) => rule.checkPackage?.(pkg, report));
    if (!set.parse || !(isWhole || set.parsesPartialReads)) continue;
    try {
      const model = await set.parse(pkg, log);
      if (model === undefined) {
        log.noteMissingModel();
        parsed.isParsed = false;
        continue;
      }
      parsed.models.set(set, model);
      runHook(set.rules, log, (rule, report) => rule.check?.(model, report, pkg));
      Object.assign(parsed.description, set.describe?.(model, pkg));
    } catch (problem) {
      signal?.throwIfAborted();
      parsed.isParsed = false;
      log.add(internalError(`the parser of the profile ${profile.id}`, problem));
    }
  }
  if (parsed.description.isPrivate) log.notePrivate();
  return parsed;
}
