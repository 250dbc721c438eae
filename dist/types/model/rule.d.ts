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
export declare const error: Declare;
export declare const warning: Declare;
export declare const note: Declare;
export declare const off: Declare;
export declare const fixedError: Declare;
export declare const uploadError: Declare;
export interface RuleSet<Id extends string> {
    rules: Rule[];
    fault(id: Id, message: string, where?: Where): Fault;
    flag(log: FaultLog, id: Id, message: string, where?: Where): void;
}
/** Ties a table of rules to a `flag` function that accepts only their ids. */
export declare function declareRules<Id extends string>(table: Record<Id, Declaration>): RuleSet<Id>;
/** `exports["./a"].types`, `files[2].hash` */
export declare function formatPointer(pointer: Pointer): string;
export {};
