import { type Fault, type FaultDetails, type FaultSink, faultOf } from '../faults/fault.js';
import { FaultLog, MAX_FAULTS_PER_RULE } from '../faults/fault-log.js';
import type { RuleInfo } from '../faults/rule-info.js';
import type { Severity } from '../faults/taxonomy.js';
import type { Profile } from '../formats/profile.js';
import { incompleteCheck } from '../rules/check/unchecked.js';
import type { Text } from '../text/message.js';
import { byImportance, type PendingFinding, toFinding } from './findings.js';
import type { Subject } from './fingerprints.js';
import { addAliases, addFingerprints } from './fingerprints.js';
import { levelOf, type PolicyLevels, type ProfileLevels } from './levels.js';
import { DEFAULT_MAX_PER_RULE } from './repeats.js';
import type { Suppressor } from './suppress.js';

/** However many the user asks for: each takes memory. */
export const MAX_LISTED_PER_RULE: number = 100_000;

export interface LoggedFindings {
  kept: PendingFinding[];
  baselined: PendingFinding[];
  ignored: number;
  /** The positions of the ignores that matched. */
  usedIgnores: number[];
}

/**
 * Takes the faults of one artifact, or of the run, and makes findings of them under the policy.
 * Levels and ignores apply as each fault arrives, so that those which do not count take no room from those which do.
 */
export class FindingLog implements FaultSink {
  private readonly log: FaultLog;
  private ignored = 0;
  private isPrivate = false;
  /** Set once some rules could not run, with the first fault that was the cause. */
  private blocked: { cause?: Fault } | undefined;

  constructor(
    private readonly policy: PolicyLevels,
    private readonly profile: ProfileLevels & Pick<Profile, 'classOf'> = {},
    private readonly suppressor?: Suppressor,
    maxPerRule: number = DEFAULT_MAX_PER_RULE,
  ) {
    const listed = Math.min(Math.max(maxPerRule, MAX_FAULTS_PER_RULE), MAX_LISTED_PER_RULE);
    this.log = new FaultLog(listed + (suppressor?.baselineRoom ?? 0));
  }

  isOff(rule: RuleInfo): boolean {
    return levelOf(rule, this.policy, this.profile) === 'off';
  }

  report(rule: RuleInfo, message: Text, details?: FaultDetails): void {
    this.add(faultOf(rule, message, details));
  }

  add(fault: Fault): void {
    if (fault.blocksRules && !this.blocked?.cause) this.blocked = { cause: fault };
    if (this.isOff(fault.rule)) return;
    if (this.suppressor?.isIgnored(fault)) this.ignored++;
    else this.log.add(fault);
  }

  noteMissingModel(): void {
    this.blocked ??= {};
  }

  /** The package is not for the public registry, which its manifest reveals only after some upload rules have run. */
  notePrivate(): void {
    this.isPrivate = true;
  }

  finish(subject: Subject): LoggedFindings {
    const faults = this.log.faults.filter(
      ({ rule, tellsOfPrivacy }) => !this.isPrivate || rule.kind !== 'upload' || tellsOfPrivacy,
    );
    const kept: PendingFinding[] = [];
    const baselined: PendingFinding[] = [];
    for (const pending of this.toFindings(faults, subject)) {
      if (this.suppressor?.isBaselined(pending)) baselined.push(pending);
      else kept.push(pending);
    }
    const explainsBlock = ({ fault, finding }: PendingFinding): boolean =>
      finding.severity === 'error' && (fault.blocksRules || fault.rule.kind === 'fixed');
    if (this.blocked && !kept.some(explainsBlock)) {
      kept.push(...this.toFindings([incompleteCheck(this.blocked.cause)], subject));
      kept.sort((a, b) => byImportance(a.finding, b.finding));
    }
    return { kept, baselined, ignored: this.ignored, usedIgnores: [...(this.suppressor?.usedIgnores ?? [])] };
  }

  private toFindings(faults: readonly Fault[], subject: Subject): PendingFinding[] {
    const findings = faults.map((fault): PendingFinding => {
      // Faults of rules that are off never entered the log.
      const severity = levelOf(fault.rule, this.policy, this.profile, fault.severity) as Severity;
      return toFinding(fault, severity, this.profile.classOf?.(fault.rule, severity) ?? fault.rule.class);
    });
    findings.sort((a, b) => byImportance(a.finding, b.finding));
    addFingerprints(findings, subject);
    if (this.suppressor?.baselineRoom) addAliases(findings, subject);
    return findings;
  }
}
