import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../../documents/encoding.js';
import type { DocumentParser } from '../../documents/parse.js';
import { ARCHIVE_CAPS } from '../../package/caps.js';
import type { Fields } from '../../util/fields.js';
import { fieldsOf } from '../../util/fields.js';
import { compareBytes } from '../../util/strings.js';

// Projects are only looked at here. One whose files cannot be read is left to its own tool, which says why.

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort(compareBytes);
  } catch {
    return [];
  }
}

export function textIn(folder: string, name: string): string | undefined {
  try {
    return decodeText(readFileSync(join(folder, name)));
  } catch {
    return undefined;
  }
}

export function fieldsIn(folder: string, name: string, parse: DocumentParser): Fields {
  try {
    return fieldsOf(parse(textIn(folder, name) ?? '', { maxDepth: ARCHIVE_CAPS.max_json_depth }).value);
  } catch {
    return {};
  }
}
