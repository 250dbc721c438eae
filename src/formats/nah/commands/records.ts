import { basename, join } from 'node:path';
import { stringify } from 'smol-toml';
import type { Fields } from '../../../util/fields.js';
import type { App, Kit, Loader } from '../model.js';
import { type Installed, nameOf } from './registry.js';

/** NAH's schemas allow no key of ours, so these also stand for the version of a generation 2 record. */
const APP_RECORD_SCHEMA = 'https://nah.rtorr.com/schemas/app-record.v1.json';
const KIT_RECORD_SCHEMA = 'https://nah.rtorr.com/schemas/nak-record.v1.json';

/** The launcher looks a pinned loader up by name. With none pinned, it takes a kit's only one. */
function pinnedLoader(app: App, { loaders }: Installed): string | undefined {
  return app.loader || (loaders.length === 0 || loaders.includes('default') ? 'default' : undefined);
}

/** The keys that a record may have; a manifest has more. */
function recordedComponents({ components = [] }: App): Fields[] | undefined {
  const recorded = components.map(({ id, name, entrypoint, uri_pattern, loader, standalone, hidden }) => ({
    id,
    name,
    entrypoint,
    uri_pattern,
    loader,
    standalone,
    hidden,
  }));
  return recorded.length > 0 ? recorded : undefined;
}

export interface Provenance {
  source: string;
  package_hash: string;
  installed_at: string;
  installed_by: string;
}

/** Where a package goes and what is recorded of it; both paths count from the root. */
export interface Destination {
  folder: string;
  recordPath: string;
  recordText: string;
}

function destination(folder: string, recordPath: string, record: Fields): Destination {
  return {
    folder,
    recordPath,
    recordText: recordPath.endsWith('.toml')
      ? `${stringify(record).trimEnd()}\n`
      : `${JSON.stringify(record, undefined, 2)}\n`,
  };
}

export function appRecord(
  app: App,
  kit: Installed | undefined,
  root: string,
  instanceId: string,
  provenance: Provenance,
): Destination {
  const [id, version] = [app.id.value, app.version.value];
  const folder = `apps/${id}-${version}`;
  const own = { id, version, nak_id: app.kitId.value, nak_version_req: app.kitRange.value };
  const pin = { id: kit?.id ?? '', version: kit?.version ?? '', record_ref: basename(kit?.recordPath ?? '') };
  // A digest shows that the bytes are the expected ones, not who made them.
  const trust = {
    state: 'unknown',
    source: app.generation === '2' ? 'local_install' : 'install',
    evaluated_at: provenance.installed_at,
  };
  if (app.generation === '2') {
    const nak = kit && { ...pin, loader: pinnedLoader(app, kit), selection_reason: 'matched_requirement' };
    const record = {
      $schema: APP_RECORD_SCHEMA,
      install: { instance_id: instanceId },
      app: { ...own, nak_id: own.nak_id || undefined, nak_version_req: own.nak_version_req || undefined },
      nak,
      paths: { install_root: folder },
      trust,
      provenance,
      components: recordedComponents(app),
    };
    return destination(folder, `registry/apps/${nameOf(own)}.json`, record);
  }
  const install = { installed_at: provenance.installed_at, instance_id: instanceId, manifest_source: app.source };
  // A binary manifest does not tell 1 from 1j, but the record of its kit does.
  const extension = pin.record_ref.endsWith('.json') ? 'json' : 'toml';
  const record = {
    schema: 'nah.app.install.v1',
    install,
    app: own,
    nak: pin,
    paths: { install_root: join(root, folder) },
    trust,
    provenance,
  };
  return destination(folder, `registry/installs/${id}-${version}-${instanceId}.${extension}`, record);
}

export function kitRecord(kit: Kit, root: string, provenance: Provenance): Destination {
  const nak = { id: kit.id.value, version: kit.version.value };
  const folder = `naks/${nak.id}/${nak.version}`;
  const recordPath = `registry/naks/${nameOf(nak)}.${kit.generation === '1' ? 'toml' : 'json'}`;
  const hasLoaders = Object.keys(kit.loaders).length > 0;
  if (kit.generation === '2') {
    return destination(folder, recordPath, {
      $schema: KIT_RECORD_SCHEMA,
      nak,
      paths: { root: folder, lib_dirs: kit.libDirs },
      loaders: hasLoaders ? kit.loaders : undefined,
      provenance,
    });
  }
  const absolute = (path: string): string => join(root, folder, path);
  const loaders = Object.fromEntries(
    Object.entries(kit.loaders).map(([name, loader]): [string, Loader] => [
      name,
      { ...loader, exec_path: absolute(loader.exec_path) },
    ]),
  );
  return destination(folder, recordPath, {
    ...(kit.generation === '1' ? { schema: 'nah.nak.install.v1' } : { $schema: 'nah.nak.install.v2' }),
    nak,
    paths: { root: absolute(''), resource_root: absolute(kit.resourceRoot), lib_dirs: kit.libDirs.map(absolute) },
    environment: kit.environment,
    ...(hasLoaders && (kit.generation === '1' ? { loader: loaders.default } : { loaders })),
    execution: { cwd: kit.cwd },
    provenance,
  });
}
