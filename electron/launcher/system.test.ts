import { expect, test } from 'vitest';
import { missingLibrariesMessage, sandboxFailureMessage } from './system.ts';

test('each missing library is named once, with the line that installs it', () => {
  const present = '\tlibc.so.6 => /lib/libc.so.6 (0x7f00)\n';
  const missing = '\tlibnss3.so => not found\n\tlibgbm.so.1 => not found\n\tlibnss3.so => not found\n';
  expect(missingLibrariesMessage(present)).toBeNull();
  expect(missingLibrariesMessage(present + missing)).toMatch(
    /installed: libnss3\.so, libgbm\.so\.1\.\n.*apt-get install .*libnss3/,
  );
});

test('a sandbox that cannot start is told from other noise, with a remedy that can be pasted', () => {
  const fatal = '[1:FATAL:setuid_sandbox_host.cc(163)] The SUID sandbox helper binary was found, but is not';
  expect(sandboxFailureMessage('[1:ERROR:bus.cc(407)] Failed to connect', '/x/electron')).toBeNull();
  expect(sandboxFailureMessage(fatal, "/it's/electron")).toMatch(/chmod 4755 '.it'\\''s.chrome-sandbox'/);
});
