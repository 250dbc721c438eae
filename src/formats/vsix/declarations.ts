import type { Declaration } from '../../package/declarations.js';
import { declareNames, declareValue } from '../../package/declarations.js';
import { fieldsOf, textOf, textsOf } from '../../util/fields.js';
import type { Extension } from './manifests.js';

export function declareExtension({ manifest }: Extension): Declaration[] {
  const { fields } = manifest;
  const commands = [manifest.get('contributes', 'commands') ?? []].flat().map((item) => textOf(fieldsOf(item).command));
  return [
    ...declareNames('dependency', [...textsOf(fields.extensionDependencies), ...textsOf(fields.extensionPack)]),
    ...declareNames('command', commands),
    ...['main', 'browser'].flatMap((field) => declareValue('entry_point', field, fields[field])),
    ...declareValue('license', '', fields.license),
    ...declareValue('runtime', 'VS Code', manifest.get('engines', 'vscode'), manifest.at('engines', 'vscode')),
  ];
}
