export type SecretKind = 'private-key' | 'token' | 'url-password' | 'credentials-file' | 'env-secret';

interface Description {
  kind: SecretKind;
  /** As a message names it. */
  what: string;
  /** Why it may be in the package on purpose. */
  excuse?: 'test-code' | 'public-by-design';
}

/** A secret in a piece of text. */
export interface SecretMatch extends Description {
  index: number;
  /** The end of the text that it accounts for. */
  end: number;
}

/** Where a secret is in its file, and what kind it is. Its value is not kept. */
export interface Secret extends Description {
  line: number;
  column: number;
  /** How many more of its kind follow in the file, which are only counted. */
  more?: number;
}
