import type { Call } from '../../../cli/call.js';
import { complain } from '../../../cli/io.js';
import { conclude, operate } from '../../../cli/operation.js';
import { oneOf } from '../../../system/errors.js';
import { displayPath } from '../../../system/paths.js';
import { install } from './install.js';
import type { RootOptions } from './root.js';
import { uninstall } from './uninstall.js';
import { verify } from './verify.js';

function warnOf({ warnings = [] }: { warnings?: string[] }): void {
  for (const warning of warnings) complain(`warning: ${warning}`);
}

async function runInstall(call: Call, options: RootOptions, signal: AbortSignal): Promise<number> {
  const result = await install(call.argument(1), {
    ...options,
    caps: call.policy.caps,
    force: call.has('force'),
    expectedHash: call.value('sha256'),
    hostProfile: call.value('host-profile'),
    installedBy: call.value('installed-by'),
    source: call.value('source'),
    signal,
  });
  const kit = `${result.nak_id}@${result.nak_version}`;
  const what =
    result.kind === 'kit'
      ? `the kit ${kit}`
      : `the app ${result.app_id}@${result.app_version}${result.nak_id ? `, pinned to ${kit},` : ''}`;
  warnOf(result);
  return conclude(call, result, `Installed ${what} in ${displayPath(process.cwd(), result.install_root)}.`);
}

export function runNah(call: Call): Promise<number> {
  return operate(call, async (signal) => {
    const operation = oneOf('the operation', call.argument(0), ['install', 'uninstall', 'verify']);
    const kind = call.value('kind');
    const options = {
      root: call.value('root'),
      kind: kind === undefined ? undefined : oneOf('--kind', kind, ['app', 'kit'] as const),
    };
    if (operation === 'install') return runInstall(call, options, signal);
    const stray = (['force', 'sha256', 'host-profile', 'installed-by', 'source', 'cap'] as const).find((flag) =>
      call.has(flag),
    );
    if (stray) throw call.mistake(`--${stray} is only for install`);
    if (operation === 'uninstall') {
      const removal = await uninstall(call.argument(1), options);
      warnOf(removal);
      return conclude(call, removal, `Uninstalled the ${removal.kind} ${removal.id}@${removal.version}.`);
    }
    const result = await verify(call.argument(1), options);
    warnOf(result);
    conclude(
      call,
      result,
      `The ${result.kind} ${result.id}@${result.version} ${result.ok ? 'is in order.' : `has issues: ${result.issues.join('; ')}`}`,
    );
    return result.ok ? 0 : 1;
  });
}
