const SAMPLE_FOLDER =
  /(?:^|\/)(?:_*(?:tests?|fixtures?)_*|tests?[-_]?(?:data|certs?|keys?|files|suite|vectors)|t\/(?:unit|integration)|testing|spec|dummyserver|benches|examples?|samples?|docs?)\//i;
/** `tests.rs`, `a_test.go`, `test_a.py`, `a.spec.js`, and a readme. */
const SAMPLE_FILE =
  /(?:^|\/)(?:tests?\.rs|[^/]+_(?:unit)?tests?\.\w+|test_[^/]+\.py|[^/]+\.(?:test|spec)\.[cm]?[jt]sx?|readme(?:\.\w+)?)$/i;

/** Whether a file is there for tests, examples or documentation. `path` is normal, and counts from the package's root. */
export function isSamplePath(path: string): boolean {
  return SAMPLE_FOLDER.test(path) || SAMPLE_FILE.test(path);
}
