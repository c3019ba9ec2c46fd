/** The child of `command-host.js`. An exception that escapes a command ends it, as it would end the real command. */
import { runCommandLine } from '#cli/command-line.js';

process.on('message', async ({ args, cwd, env }) => {
  process.chdir(cwd);
  Object.assign(process.env, env);
  const status = await runCommandLine(args);
  for (const name of Object.keys(env)) delete process.env[name];
  process.send(status);
});
