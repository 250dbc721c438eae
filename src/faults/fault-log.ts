import type { Text } from '../text/message.js';
import { type Fault, type FaultDetails, type FaultSink, faultOf } from './fault.js';
import type { RuleInfo } from './rule-info.js';

export const MAX_FAULTS_PER_RULE = 1000;

/** Collects faults. Past a limit for each rule it only counts them, so that no package can fill the memory. */
export class FaultLog implements FaultSink {
  readonly faults: Fault[] = [];
  private readonly groups = new Map<string, Fault[]>();

  constructor(private readonly limit: number = MAX_FAULTS_PER_RULE) {}

  report(rule: RuleInfo, message: Text, details?: FaultDetails): void {
    this.add(faultOf(rule, message, details));
  }

  add(fault: Fault): void {
    // By severity too, so that a rule's warnings cannot crowd out its errors.
    const key = fault.severity ? `${fault.rule.id} ${fault.severity}` : fault.rule.id;
    const group = this.groups.get(key) ?? [];
    this.groups.set(key, group);
    const last = group.at(-1);
    if (last && group.length >= this.limit) {
      last.omitted = (last.omitted ?? 0) + 1 + (fault.omitted ?? 0);
      return;
    }
    group.push(fault);
    this.faults.push(fault);
  }
}
