/** What the rules that debs and rpms share need to know of one. */
export interface SystemPackage {
  architecture: string;
  /** It says that it runs on every processor. */
  isForAll: boolean;
  /** Whether an upgrade keeps what the user has changed in this file. */
  isConfig(path: string): boolean;
}
