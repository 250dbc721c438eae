import { loadPolicy } from '../../config/load.js';
import { profileIds, resolveProfile } from '../../config/profiles.js';
import { ARCHIVE } from '../../formats/archive/index.js';
import type { Profile } from '../../formats/profile.js';
import { formatCap } from '../../package/caps.js';
import { columns, joinLines, wrap } from '../../report/terminal.js';
import { toJson, visible } from '../../text/escape.js';
import type { Call } from '../call.js';
import { STDOUT, write } from '../io.js';

function extensionsOf({ extensions, recognition }: Profile): string[] {
  return [...new Set([...extensions, ...(recognition?.extensions ?? [])])];
}

/** For `archive` every cap; for the others, those that differ from it. */
function capsOf(profile: Profile): string[] {
  const show = ({ caps }: Profile): Record<string, string> =>
    Object.fromEntries(Object.entries(caps).map(([name, value]) => [name, formatCap(name, value)]));
  const [own, general] = [show(profile), show(ARCHIVE)];
  const names = Object.keys({ ...general, ...own }).filter(
    (name) => profile === ARCHIVE || own[name] !== general[name],
  );
  return names.map((name) => `${name}=${own[name]?.replace(/[ ,]/g, '') ?? 'none'}`);
}

export async function runProfiles(call: Call): Promise<number> {
  const policy = await loadPolicy({ config: call.value('config') });
  const profiles = profileIds(policy).map((id) => resolveProfile(policy, id));
  if (call.format === 'json') {
    const describe = (profile: Profile): object => ({
      id: profile.id,
      summary: profile.summary,
      extensions: extensionsOf(profile),
      containers: profile.containers,
      caps: profile.caps,
    });
    write(STDOUT, toJson({ profiles: profiles.map(describe) }));
    return 0;
  }
  const rows = profiles.flatMap((profile) => {
    const facts = [
      `files: ${extensionsOf(profile).join(' ') || 'chosen with --profile or in the config'}`,
      `caps: ${capsOf(profile).join(' ') || 'as archive'}`,
    ];
    return [
      [profile.id, visible(profile.summary)],
      ...facts.flatMap((fact) => wrap(fact, 90)).map((line) => ['', `  ${line}`]),
    ];
  });
  write(STDOUT, joinLines([...columns(rows), '', 'Caps that a profile does not list are those of archive.']));
  return 0;
}
