import type { Document, DocumentFormat, ParseOptions } from './document.js';
import { parseJson } from './json.js';

export type DocumentParser = (text: string, options: ParseOptions) => Document;

export function formatOf(path: string): DocumentFormat {
  if (/\.ya?ml$/i.test(path)) return 'yaml';
  return /\.toml(\.orig)?$/i.test(path) ? 'toml' : 'json';
}

/** The YAML and TOML libraries are large, and are loaded only when a document needs them. */
export async function loadParser(format: DocumentFormat): Promise<DocumentParser> {
  if (format === 'yaml') return (await import('./yaml.js')).parseYaml;
  if (format === 'toml') return (await import('./toml.js')).parseToml;
  return parseJson;
}
