import { findSecrets } from '../../../package/secrets/scanner.js';
import type { Rule } from '../../../rules/rule.js';
import type { Text } from '../../../text/message.js';
import { msg, quote } from '../../../text/message.js';
import { withoutRepeats } from '../../../util/collections.js';
import type { Image } from '../image.js';
import type { Variable } from '../settings.js';
import { environmentOf, historyOf, isSecret, variablesIn } from '../settings.js';

/** A shorter value may be a default for development. */
const SURELY_SECRET_LENGTH = 16;

interface Leak {
  what: Text;
  subject: string;
  isSure: boolean;
}

/** By their names, or else by the shape of a token or of a URL with a password. */
function leaksIn(text: string, variables: readonly Variable[]): Leak[] {
  const named = variables.filter(isSecret).map(({ name, value }) => ({
    what: msg`a value for ${quote(name)}`,
    subject: name,
    isSure: value.length >= SURELY_SECRET_LENGTH,
  }));
  if (named.some(({ isSure }) => isSure)) return named;
  const shaped = findSecrets(text);
  return [...named, ...shaped.map(({ what, excuse }) => ({ what, subject: what, isSure: !excuse }))];
}

export const ociSecretInConfig: Rule<Image[]> = {
  id: 'oci/secret-in-config',
  class: 'unwanted_content',
  level: 'error',
  summary:
    "The image's environment or build history holds a password or token. Under 16 characters, this is a warning.",
  why: 'Anyone who can pull the image reads it with `docker inspect` or `docker history`.',
  example: 'The environment holds a value for "DB_PASSWORD".',
  fix: 'Revoke it. Pass a secret to the build with `RUN --mount=type=secret`, and to the container when it starts; `ARG` and `ENV` are stored.',
  check(images, report): void {
    const found = images.flatMap((image) => [
      ...environmentOf(image).flatMap((variable) =>
        leaksIn(variable.value, [variable]).map((leak) => ({
          ...leak,
          place: 'The environment',
          pointer: ['config', 'Env'],
        })),
      ),
      ...historyOf(image).flatMap(({ command }, index) =>
        leaksIn(command, variablesIn(command)).map((leak) => ({
          ...leak,
          place: `Step ${index + 1} of the history`,
          pointer: ['history'],
        })),
      ),
    ]);
    // An ENV is in the history too, and an ARG in every later step.
    for (const { place, what, subject, isSure, pointer } of withoutRepeats(
      found,
      (leak) => `${leak.subject} ${leak.isSure}`,
    ))
      report(msg`${place} holds ${what}.`, { pointer, subject, severity: isSure ? undefined : 'warning' });
  },
};
