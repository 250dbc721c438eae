import { expect, test } from 'vitest';
import { toJson, visible } from './escape.js';

test.each(['##[error]', '##vso[task.setvariable]', '##VSO[a]', "##teamcity[message text='a']"])(
  '%s starts no command, in a log or in JSON',
  (command) => {
    expect(visible(`a ${command}`)).toBe(`a ${command.replace('[', '\\[')}`);
    expect(toJson(command)).not.toContain('##');
    expect(JSON.parse(toJson(command))).toBe(command);
  },
);
