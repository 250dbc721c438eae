import { isPlaceholder } from '../../package/secrets/placeholders.js';
import { fieldsOf, listOf, textsOf, wholeTextOf } from '../../util/fields.js';
import type { Image } from './image.js';

// What an image's config says, and which of that is secret.

const SECRET_NAME = /(?:PASSWORD|SECRET|TOKEN|(?:API|ACCESS|PRIVATE)_KEY)$/i;
/** In a command of the history. A build argument stands there in the same form. */
const ASSIGNMENT = /(?<![\w$-])([A-Za-z_]\w{0,200})=("[^"]*"|'[^']*'|[^\s;&|"']*)/g;
const SWITCH = /^(?:true|false|yes|no|on|off|null|none)$/i;

export interface Variable {
  name: string;
  value: string;
}

export function environmentOf({ config }: Image): Variable[] {
  return textsOf(config.get('config', 'Env')).map((setting) => {
    const [name = '', ...rest] = setting.split('=');
    return { name, value: rest.join('=') };
  });
}

/** The command of each step of the build, with whether the step made a layer. */
export function historyOf({ config }: Image): { command: string; hasLayer: boolean }[] {
  return listOf(config.fields.history)
    .map(fieldsOf)
    .map((step) => ({ command: wholeTextOf(step.created_by), hasLayer: step.empty_layer !== true }));
}

export function variablesIn(command: string): Variable[] {
  return Array.from(command.matchAll(ASSIGNMENT), ([, name = '', written = '']) => ({
    name,
    value: written.replace(/^(["'])(.*)\1$/s, '$2'),
  }));
}

/** A value that starts with `$` or `/` is a variable, a command or a path. */
export function isSecret({ name, value }: Variable): boolean {
  return SECRET_NAME.test(name) && !/^[$/`]/.test(value) && !SWITCH.test(value) && !isPlaceholder(value);
}

/** A command as it may be shown. Any value of a name that could be a secret's is dropped. */
export function withoutSecrets(command: string): string {
  return command.replace(ASSIGNMENT, (whole, name: string) => (mayNameSecret(name) ? `${name}=[redacted]` : whole));
}

export function mayNameSecret(name: string): boolean {
  return /pass|secret|token|key|credential|auth/i.test(name);
}

/** The program and its arguments. */
export function commandLineOf({ config }: Image): string[] {
  return [...textsOf(config.get('config', 'Entrypoint')), ...textsOf(config.get('config', 'Cmd'))];
}
