/** An `import` or `require` of a fixed specifier. */
export interface ImportRequest {
  specifier: string;
  kind: 'import' | 'require';
}

/** `load`: whenever the file is loaded. `later`: in a function or a branch. `guarded`: where a failure is caught. */
export type Timing = 'load' | 'later' | 'guarded';

export interface Import extends ImportRequest {
  timing: Timing;
  /** Of the specifier, in the file's text. */
  offset: number;
}

/** A use of `require`, `module`, `exports`, `__dirname` or `__filename` that nothing in the file declares. */
export interface CommonJsUse {
  name: string;
  timing: Timing;
  offset: number;
}

/** What a file takes from others. */
export interface ParsedFile {
  imports: Import[];
  hasModuleSyntax: boolean;
  commonJsUses: CommonJsUse[];
}
