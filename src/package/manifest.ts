import type { Entry } from '../archive/entry.js';
import type { Document } from '../documents/document.js';
import { type Validator, violationsOf } from '../documents/schema.js';
import type { FaultDetails, Location } from '../faults/fault.js';
import { Message, msg, type Text } from '../text/message.js';
import type { Pointer } from '../text/pointer.js';
import { type Fields, fieldsOf, valueAt } from '../util/fields.js';
import { baseName } from './paths.js';

/** A way in which a manifest breaks a schema, worded for a finding. */
export interface SchemaFault {
  message: Text;
  details: FaultDetails;
  keyword: string;
}

/** A parsed entry that knows where each of its fields stands. */
export class Manifest {
  constructor(
    readonly entry: Entry,
    readonly text: string,
    readonly document: Document,
    /** Where the document stands, when it is a part of its entry. */
    private readonly base: Pointer = [],
  ) {}

  get value(): unknown {
    return this.document.value;
  }

  get fields(): Fields {
    return fieldsOf(this.value);
  }

  /** The other documents of a YAML file, where they were asked for. */
  get laterDocuments(): Manifest[] {
    return (this.document.later ?? []).map((document) => new Manifest(this.entry, this.text, document));
  }

  get(...pointer: Pointer): unknown {
    return valueAt(this.value, pointer);
  }

  at(...pointer: Pointer): Location {
    return {
      entry: this.entry.path,
      pointer: [...this.base, ...pointer],
      findPosition: () => this.document.positionOf(pointer),
    };
  }

  schemaFaults(validator: Validator): SchemaFault[] {
    const fileName = baseName(this.entry.path);
    return violationsOf(validator, this.value).map(({ message, pointer, keyword, isCutOff }) => ({
      message: new Message(() => [msg`In ${fileName}, ${message}`, String(message).endsWith('?') ? '' : '.']),
      details: { ...this.at(...pointer), subject: keyword, blocksRules: isCutOff },
      keyword,
    }));
  }
}
