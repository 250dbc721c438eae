import type { Text } from '../../text/message.js';
import { msg, quote } from '../../text/message.js';
import type { Fields } from '../../util/fields.js';
import { scalarText } from '../../util/fields.js';

/** Helm also takes `1`, `1.2` and a leading v. */
export const LOOSE_VERSION: RegExp =
  /^v?\d+(?:\.\d+){0,2}(?:-[\da-z-]+(?:\.[\da-z-]+)*)?(?:\+[\da-z-]+(?:\.[\da-z-]+)*)?$/i;

export interface MetadataProblem {
  field: string;
  message: Text;
}

/** The fields of a Chart.yaml for which Helm refuses to load a chart or a subchart. */
export function findMetadataProblems({ name, version, type }: Fields): MetadataProblem[] {
  const problems: MetadataProblem[] = [];
  if (!/^[^/]+$/.test(scalarText(name)))
    problems.push({ field: 'name', message: msg`name is ${quote(name)}; expected a name without slashes.` });
  if (type && type !== 'application' && type !== 'library')
    problems.push({ field: 'type', message: msg`type is ${quote(type)}; expected "application" or "library".` });
  if (!LOOSE_VERSION.test(scalarText(version)))
    problems.push({ field: 'version', message: msg`version is ${quote(version)}; expected SemVer.` });
  return problems;
}
