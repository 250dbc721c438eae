import { type Files, under } from '../../scripts/fixtures/files.js';
import { tgz } from '../../scripts/fixtures/tar.js';

export const CARGO =
  '[package]\nname = "demo"\nversion = "1.0.0"\ndescription = "A demo"\nlicense = "MIT/Apache-2.0"\n';

export const crateFiles = (toml: string, files: Files = {}): Files =>
  under('demo-1.0.0', { 'Cargo.toml': toml, 'src/lib.rs': '', 'LICENSE-MIT': '', ...files });

export const crate = (toml: string = CARGO, files?: Files): Buffer => tgz(crateFiles(toml, files));
