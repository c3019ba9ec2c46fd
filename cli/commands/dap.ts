import { EXIT, type Command } from '../command.js';

export const command: Command = {
  usage: 'dap',
  summary: 'Speak the Debug Adapter Protocol on standard streams, for an editor',
  flags: (parser) => parser,
  async run() {
    if (process.stdin.isTTY)
      console.error('halfblock: an editor starts this command; see docs/editors.md. Ctrl-D ends.');
    const { Adapter } = await import('../../adapters/dap/adapter.js');
    await new Adapter(process.stdin, process.stdout).finished;
    // The library's timers for requests to the editor would keep the process alive.
    await new Promise((resolve) => process.stdout.write('', resolve));
    process.exit(EXIT.success);
  },
};
