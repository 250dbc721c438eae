import type { SpdxProblem } from '../../../documents/spdx.js';
import { findException, findLicense, mayBeNewerId, parseSpdx } from '../../../documents/spdx.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { isApproved } from '../approved-licenses.js';
import type { NugetPackage } from '../nuspec.js';

function refuseLicense(written: string): SpdxProblem | undefined {
  const known = findLicense(written);
  if (!known) return { clause: msg`${quote(written)} is no SPDX id`, isUnsure: mayBeNewerId(written) };
  if (known.id !== written) return { clause: msg`the id is spelt ${quote(known.id)}` };
  if (known.isDeprecated) return { clause: msg`SPDX has deprecated ${quote(written)}` };
  return isApproved(written) ? undefined : { clause: msg`neither the OSI nor the FSF has approved ${quote(written)}` };
}

function refuseExpression(text: string): SpdxProblem | undefined {
  const expression = parseSpdx(text);
  if (!expression) return { clause: 'it is no SPDX expression' };
  const operator = expression.operators.find((word) => word !== word.toUpperCase());
  if (operator) return { clause: msg`${quote(operator)} must be in capitals` };
  const exception = expression.exceptions.find((written) => findException(written) !== written);
  if (exception) return { clause: msg`${quote(exception)} is no SPDX exception`, isUnsure: !findException(exception) };
  const refusals = expression.licenses.flatMap((written) => refuseLicense(written) ?? []);
  return refusals.find(({ isUnsure }) => !isUnsure) ?? refusals[0];
}

export const nupkgLicenseExpression: Rule<NugetPackage> = {
  id: 'nupkg/license-expression',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary: 'The licence expression is not SPDX, or has a licence that neither the OSI nor the FSF has approved.',
  why: 'The push fails with HTTP 400.',
  example: 'Demo.Lib.nuspec:9: The gallery refuses the licence "Apache 2.0": it is no SPDX expression.',
  fix: 'Set PackageLicenseExpression to an id such as MIT or Apache-2.0. For any other licence, use PackageLicenseFile.',
  check({ nuspec, isSymbols }, report): void {
    const text = nuspec.text('license');
    const refusal = isSymbols || text === '' || nuspec.hasLicenseFile ? undefined : refuseExpression(text);
    if (!refusal) return;
    const verb = refusal.isUnsure ? 'may refuse' : 'refuses';
    report(msg`The gallery ${verb} the licence ${quote(text)}: ${refusal.clause}.`, {
      ...nuspec.at('license'),
      severity: refusal.isUnsure ? 'warning' : undefined,
    });
  },
};
