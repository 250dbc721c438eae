import type { ErrorClass, Level, Severity } from './taxonomy.js';

export interface Rule {
  id: string;
  class: ErrorClass;
  /** The severity when neither profile nor config sets one. */
  level: Level;
  summary: string;
  fix: string;
  /** `fixed`: part of the artifact went unread, so nothing may lower it. `upload`: only a public registry objects. */
  kind?: 'fixed' | 'upload';
}

/** The keys and indexes that lead to a value in a JSON, YAML or TOML document. */
export type Pointer = readonly (string | number)[];

export interface Where {
  entry?: string;
  line?: number;
  pointer?: Pointer;
  /** Tells apart the faults of one rule that share an entry and a pointer. */
  subject?: string;
  /** Replaces the rule's general fix. */
  hint?: string;
  /** Replaces the rule's default severity; profile and config still win. */
  severity?: Severity;
  /** The workspace file at fault, when it is not an artifact. */
  file?: string;
}

/** A broken rule, before the policy has decided how much it matters. */
export interface Fault extends Where {
  rule: Rule;
  message: string;
}

export interface FaultLog {
  faults: Fault[];
}

type Declaration = Omit<Rule, 'id'>;
type Declare = (errorClass: ErrorClass, summary: string, fix: string) => Declaration;

function declaring(level: Level, kind?: Rule['kind']): Declare {
  return (errorClass, summary, fix) => ({ class: errorClass, level, summary, fix, ...(kind && { kind }) });
}

export const error: Declare = declaring('error');
export const warning: Declare = declaring('warning');
export const note: Declare = declaring('note');
export const off: Declare = declaring('off');
export const fixedError: Declare = declaring('error', 'fixed');
export const uploadError: Declare = declaring('error', 'upload');

export interface RuleSet<Id extends string> {
  rules: Rule[];
  fault(id: Id, message: string, where?: Where): Fault;
  flag(log: FaultLog, id: Id, message: string, where?: Where): void;
}

/** Ties a table of rules to a `flag` function that accepts only their ids. */
export function declareRules<Id extends string>(table: Record<Id, Declaration>): RuleSet<Id> {
  const rules = Object.entries<Declaration>(table).map(([id, declaration]) => ({ id, ...declaration }));
  const byId = Object.fromEntries(rules.map((rule) => [rule.id, rule])) as Record<Id, Rule>;
  const fault = (id: Id, message: string, where?: Where): Fault => ({ rule: byId[id], message, ...where });
  return { rules, fault, flag: (log, id, message, where) => void log.faults.push(fault(id, message, where)) };
}

/** `exports["./a"].types`, `files[2].hash` */
export function formatPointer(pointer: Pointer): string {
  const step = (key: string | number, index: number): string => {
    if (typeof key === 'number') return `[${key}]`;
    return /^[\w$-]+$/.test(key) ? `${index === 0 ? '' : '.'}${key}` : `[${JSON.stringify(key)}]`;
  };
  return pointer.map(step).join('');
}

/** Whether `name`, a rule id or `area/*`, stands for the rule `id`. */
export function namesRule(name: string, id: string): boolean {
  return id === name || (name.endsWith('/*') && id.startsWith(name.slice(0, -1)));
}
