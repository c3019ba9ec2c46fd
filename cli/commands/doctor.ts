import { defineCommand, EXIT } from '../command.js';

export const command = defineCommand({
  usage: 'doctor',
  summary: 'Report what this terminal and sound device can do',
  flags: (parser) => parser.epilogue('Each shortfall comes with advice. The exit status is 0 whatever is found.'),
  async run() {
    const [{ examineTerminal }, { renderFindings }, { probeSpeaker }] = await Promise.all([
      import('../terminal/examination.js'),
      import('../terminal/findings.js'),
      import('../../adapters/sound/speaker.js'),
    ]);
    // One after the other, so that starting the sound process does not slow the measured round trips.
    const terminal = await examineTerminal();
    console.log(renderFindings(terminal, await probeSpeaker(), process.stdout.columns || 80));
    return EXIT.success;
  },
});
