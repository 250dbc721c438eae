import { type Fault, type FaultDetails, faultOf } from '../faults/fault.js';
import type { RuleInfo } from '../faults/rule-info.js';
import type { Text } from '../text/message.js';

/** Ends a read whose remainder cannot be trusted or reached. */
export class CorruptArchiveError extends Error {
  readonly fault: Fault;

  constructor(rule: RuleInfo, message: Text, details?: FaultDetails) {
    super(String(message));
    this.fault = faultOf(rule, message, details);
  }
}

/** Ends a read that has reached a cap, or that has all it came for. */
export class ReadStoppedError extends Error {}

/** The file itself cannot be read, for a cause that has no system error code. */
export class UnreadableFileError extends Error {}
