import type { Container } from '../../archive/entry.js';
import type { Caps } from '../../model/caps.js';
import type { Level } from '../../model/taxonomy.js';
export interface SchemaBinding {
    /** A glob of entries. */
    entries: string;
    file: string;
    schema: unknown;
}
/** A user's profile, with its schemas read. */
export interface ProfileDefinition {
    extends: string;
    description?: string;
    containers?: Container[];
    require: string[];
    allow?: string[];
    deny: string[];
    caps: Caps;
    rules: Record<string, Level>;
    schemas: SchemaBinding[];
    checksums?: string;
    reproducible: boolean;
}
