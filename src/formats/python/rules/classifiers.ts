import { MAX_FAULTS_PER_RULE } from '../../../faults/fault-log.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import type { Distribution } from '../distribution.js';
import { privateClassifiers } from '../distribution.js';
import classifiers from '../lists/classifiers.json' with { type: 'json' };

const CURRENT = new Set(classifiers.current);
const DEPRECATED = new Map<string, string[]>(Object.entries(classifiers.deprecated));

function withoutVersion(classifier: string): string {
  return classifier.replace(/ :: \d[\d.: ]{0,30}$/, (version) => version.replace(/\d+/g, 'N'));
}

/** Each new release of Python or of a framework adds one. */
function mayBeNewer(classifier: string): boolean {
  const shape = withoutVersion(classifier);
  return shape !== classifier && classifiers.current.some((known) => withoutVersion(known) === shape);
}

export const pythonClassifier: Rule<Distribution> = {
  id: 'python/classifier',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary:
    "A classifier is deprecated, or is not on PyPI's list. A version number that may be newer than packgate's copy of the list is a warning.",
  why: 'The upload fails with HTTP 400.',
  example: 'demo-1.0.0.dist-info/METADATA:6: The classifier "Topic :: Tools" is not on PyPI\'s list.',
  fix: 'Take the exact text from https://pypi.org/classifiers/, or remove the classifier.',
  check({ metadata }, report): void {
    const markers = new Set(privateClassifiers(metadata));
    const unknown = metadata.all('Classifier').filter((header) => !CURRENT.has(header.value) && !markers.has(header));
    for (const { value, location } of unknown.slice(0, MAX_FAULTS_PER_RULE)) {
      const details = { ...location, subject: value };
      const [successor] = DEPRECATED.get(value) ?? [];
      if (DEPRECATED.has(value))
        report(
          msg`The classifier ${quote(value)} is deprecated${successor ? msg`, for ${quote(successor)}` : ''}.`,
          details,
        );
      else if (mayBeNewer(value))
        report(msg`The classifier ${quote(value)} is not on packgate's copy of PyPI's list.`, {
          ...details,
          severity: 'warning',
        });
      else report(msg`The classifier ${quote(value)} is not on PyPI's list.`, details);
    }
  },
};
