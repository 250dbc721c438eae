// What the Action and its cache client say to each other.

/** The cache knows an entry by this path too, so it is relative and never changes. */
export const CACHED_FILE = 'packgate-inventory.json';

export interface CacheRequest {
  verb: 'save' | 'restore';
  key: string;
  /** Where the key itself is absent, the newest entry that starts with this is restored. */
  prefix: string;
}

/** `key` is that of the entry that was saved or restored, if one was. */
export interface CacheAnswer {
  key?: string;
  error?: string;
}
