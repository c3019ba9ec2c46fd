import type { Command } from '../command.js';
import { serveFlags, type ServeFlags } from '../serve/serve-flags.js';

export const command: Command<ServeFlags> = {
  usage: 'serve [games..]',
  summary: 'Host games over SSH',
  flags: (parser) =>
    serveFlags(parser)
      .example('$0 serve ember', 'For the keys that can log in as you, on this machine only')
      .example('$0 serve ember bumpers --host 0.0.0.0 --public', 'For anyone who can reach this machine'),
  run: async (flags) => (await import('../serve/serve.js')).serve(flags),
};
