import { randomUUID } from 'node:crypto';
import { lstatSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseSemVer } from '../../../documents/semver.js';
import type { Staged } from '../../../operations/extract/extract.js';
import { stage } from '../../../operations/extract/extract.js';
import { list } from '../../../operations/list.js';
import { type Staging, withStaging } from '../../../operations/staging.js';
import { ARCHIVE_CAPS, parseCaps } from '../../../package/caps.js';
import { normalise } from '../../../package/paths.js';
import { RefusalError } from '../../../report/refusal.js';
import type { Finding } from '../../../report/report.js';
import { requireFile } from '../../../run/discover/find.js';
import type { PolicyOptions } from '../../../run/job.js';
import { openInput, refuseFailed, type SingleCheck } from '../../../run/single.js';
import { formatTime } from '../../../text/units.js';
import { KIT_MANIFESTS } from '../files.js';
import { type App, isSafeId, type Kit } from '../model.js';
import { NAH_RULES, type NahPackage } from '../rule-set.js';
import { commit } from './commit.js';
import { download } from './download.js';
import { type PackageOrigin, parseOrigin } from './origin.js';
import type { Provenance } from './records.js';
import { appRecord, type Destination, kitRecord } from './records.js';
import { type Installed, nameOf, type PackageKind, readRegistry } from './registry.js';
import type { RootOptions } from './root.js';
import { rootOf, withLockedRoot } from './root.js';
import { checkLaunch, selectKit } from './select-kit.js';

export interface InstallOptions extends RootOptions, Pick<PolicyOptions, 'caps' | 'signal'> {
  /** Replace the same id and version, if it is installed. */
  force?: boolean;
  /** The package's SHA-256. An https source needs this, or `#sha256=` in its URL. */
  expectedHash?: string;
  /** The host profile under which a generation 1 app selects its kit. */
  hostProfile?: string;
  /** Who installs, for the record. Defaults to `packgate`. */
  installedBy?: string;
  /** Where the package came from, for the record. Defaults to the source that is installed. */
  source?: string;
}

export interface Installation {
  ok: true;
  error: '';
  kind: 'app' | 'kit';
  install_root: string;
  record_path: string;
  /** The kit itself, or the one that the app is pinned to. */
  nak_id: string;
  nak_version: string;
  package_hash: string;
  app_id?: string;
  app_version?: string;
  instance_id?: string;
  warnings: string[];
}

function requireDigest(actual: string, { digests, shownAs }: PackageOrigin): void {
  const other = digests.find((digest) => digest !== actual);
  if (other) throw new RefusalError(`integrity_error: ${shownAs} has SHA-256 ${actual}; expected ${other}`);
}

async function obtain(origin: PackageOrigin, root: string, options: InstallOptions, staging: Staging): Promise<string> {
  const { location } = origin;
  let file = typeof location === 'string' ? requireFile(options.cwd ?? '.', location) : '';
  staging.ensureFolder(root);
  if (typeof location !== 'string') {
    const folder = staging.temporary(join(root, `.download-${randomUUID()}`));
    mkdirSync(folder);
    file = join(folder, `package${/\.na[pk]$/i.exec(location.pathname)?.[0] ?? ''}`);
    await download(
      location,
      file,
      parseCaps(options.caps ?? {}).max_archive_bytes ?? ARCHIVE_CAPS.max_archive_bytes,
      options.signal,
    );
  }
  const { source } = openInput(file);
  try {
    if (origin.digests.length > 0) requireDigest(source.sha256(), origin);
  } finally {
    source.close();
  }
  return file;
}

async function kindOf(file: string, { kind, signal }: InstallOptions): Promise<PackageKind> {
  if (kind || /\.na[pk]$/i.test(file)) return kind ?? (/k$/i.test(file) ? 'kit' : 'app');
  const { entries } = await list(file, { signal });
  return entries.some(({ path }) => KIT_MANIFESTS.some((name) => name === normalise(path))) ? 'kit' : 'app';
}

/** Reproducibility is the duty of whoever packs, and does not change what is installed. */
function stopsInstall(finding: Finding): boolean {
  return finding.severity === 'error' && finding.class !== 'not_reproducible';
}

/** The manifest. Id and version become folder names, so they are checked again whatever the config allows. */
function manifestOf(checked: SingleCheck, origin: PackageOrigin): App | Kit {
  requireDigest(checked.result.report.sha256, origin);
  if (checked.findings.some(stopsInstall)) refuseFailed(checked, 'nothing was installed');
  const model = checked.models.get(NAH_RULES.nap) ?? checked.models.get(NAH_RULES.nak);
  const manifest = (model as NahPackage<App | Kit> | undefined)?.manifest;
  if (manifest?.id.value && isSafeId(manifest.id.value) && parseSemVer(manifest.version.value)) return manifest;
  throw new RefusalError(`schema_error: ${origin.shownAs} has no manifest with a usable id and version`);
}

/** The records that the install replaces. */
function recordsToReplace(
  root: string,
  { folder }: Destination,
  own: Pick<Installed, 'kind' | 'id' | 'version'>,
  registry: readonly Installed[],
  force: boolean,
): string[] {
  const isOwn = (record: Installed): boolean => record.kind === own.kind && nameOf(record) === nameOf(own);
  const rival = registry.find((record) => record.folder === join(root, folder) && !isOwn(record));
  if (rival) throw new RefusalError(`${folder} belongs to ${nameOf(rival)}; uninstall that first`);
  const old = registry.filter(isOwn).map(({ recordPath }) => recordPath);
  if (!force && (old.length > 0 || lstatSync(join(root, folder), { throwIfNoEntry: false })))
    throw new RefusalError(`${nameOf(own)} is already installed; --force replaces it`);
  return old;
}

/** A package that has passed its check, and is unpacked beside its place. */
interface StagedPackage extends Staged<App | Kit> {
  root: string;
  provenance: Provenance;
}

/** Selects an app's kit, and puts the package and its record in place. The root must be locked. */
async function register(staged: StagedPackage, options: InstallOptions, staging: Staging): Promise<Installation> {
  const { root, checked, tree, approved: manifest, provenance } = staged;
  const registry = await readRegistry(root);
  const warnings = checked.findings
    .filter(({ severity }) => severity !== 'note')
    .map((finding) => `${finding.class}: ${finding.message}`)
    .concat(registry.warnings);

  const app = 'kitId' in manifest ? manifest : undefined;
  const selected = app?.kitId.value ? await selectKit(app, registry.installed, root, options.hostProfile) : undefined;
  if (typeof selected === 'string' && app?.generation !== '2')
    throw new RefusalError([selected, ...registry.warnings].join('; '));
  if (typeof selected === 'string') warnings.push(`${selected}; it is installed without a pin`);
  const kit = typeof selected === 'string' ? undefined : selected;
  if (app && kit) warnings.push(...checkLaunch(app, kit, checked.pkg.tree));

  const own = { kind: app ? 'app' : 'kit', id: manifest.id.value, version: manifest.version.value } as const;
  const instanceId = randomUUID();
  const destination = app
    ? appRecord(app, kit, root, instanceId, provenance)
    : kitRecord(manifest as Kit, root, provenance);
  await staging.yieldToEventLoop();
  const replaced = recordsToReplace(root, destination, own, registry.installed, options.force ?? false);
  commit(root, tree, destination, replaced, staging);

  const nak = app ? kit : own;
  return {
    ok: true,
    error: '',
    kind: own.kind,
    install_root: join(root, destination.folder),
    record_path: join(root, destination.recordPath),
    nak_id: nak?.id ?? '',
    nak_version: nak?.version ?? '',
    package_hash: checked.result.report.sha256,
    ...(app && { app_id: own.id, app_version: own.version, instance_id: instanceId }),
    warnings,
  };
}

/** Installs an app or a kit from a path, `file:` or `https:` source, whole or not at all. */
export async function install(source: string, options: InstallOptions = {}): Promise<Installation> {
  const { cwd, caps, signal } = options;
  const root = rootOf(options);
  return withStaging(`cannot install into ${options.root ?? root}`, signal, async (staging) => {
    const origin = parseOrigin(source, options.expectedHash);
    const file = await obtain(origin, root, options, staging);
    const profile = (await kindOf(file, options)) === 'app' ? 'nap' : 'nak';
    const folder = staging.temporary(join(root, `.staging-${randomUUID()}`));
    const approve = (checked: SingleCheck): App | Kit => manifestOf(checked, origin);
    const staged = await stage(file, { cwd, caps, signal, profile }, { folder, staging, approve });

    const provenance = {
      source: options.source ?? origin.shownAs,
      package_hash: `sha256:${staged.checked.result.report.sha256}`,
      installed_at: formatTime(Date.now() / 1000),
      installed_by: options.installedBy ?? 'packgate',
    };
    return withLockedRoot(root, signal, () => register({ ...staged, root, provenance }, options, staging));
  });
}
