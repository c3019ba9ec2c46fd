/** What `doctor` prints: a line for each topic, and advice under each shortfall. */
import type { SpeakerStatus } from '../../adapters/sound/speaker.js';
import { wrap } from '../../tui/screen/text.js';
import type { Examination } from './examination.js';

interface Finding {
  readonly topic: string;
  readonly result: string;
  /** Present for a shortfall. */
  readonly advice?: string | false;
}

const INDENT = 18;
const SLOW_ROUND_TRIP = 100;

export function renderFindings(terminal: Examination, sound: SpeakerStatus, columns: number): string {
  const findings = [...(terminal.size ? terminalFindings(terminal) : [NO_TERMINAL]), soundFinding(sound, terminal)];
  const width = Math.max(20, Math.min(100, columns) - INDENT - 1);
  return findings
    .flatMap(({ topic, result, advice }) => {
      const heading = `${advice ? 'note' : 'ok'}`.padEnd(6) + topic;
      const lines = [...wrap(result, width), ...(advice ? wrap(advice, width) : [])];
      return lines.map((line, index) => (index === 0 ? heading : '').padEnd(INDENT) + line);
    })
    .join('\n');
}

const NO_TERMINAL: Finding = {
  topic: 'Terminal',
  result: 'none, so colour, key-up, graphics and the round trip are unknown',
  advice: "Run 'halfblock doctor' in the terminal that you play in. 'halfblock run' needs none.",
};

function terminalFindings(terminal: Examination): Finding[] {
  const { capabilities, environment, family, roundTrip } = terminal;
  const { columns, rows } = terminal.size!;
  const isTmux = environment.TMUX !== undefined || /^tmux/.test(capabilities.name ?? '');
  const graphics = (['kitty', 'sixel'] as const).filter((protocol) => capabilities[protocol]);
  return [
    {
      topic: 'Terminal',
      result: `${capabilities.name ?? family} (TERM=${environment.TERM ?? ''})`,
      advice: !capabilities.answered && 'It answered no query within a second, so the rest is guessed.',
    },
    {
      topic: 'Size',
      result: `${columns}x${rows}`,
      advice:
        (columns < 200 || rows < 56) &&
        "Games play from 80x24 up. A smaller font shows more: 200x56 gives half of a 400x224 picture's resolution.",
    },
    colourFinding(terminal, isTmux),
    {
      topic: 'Key-up',
      result: capabilities.keyUp ? 'yes, by the kitty keyboard protocol' : 'no, so held keys are inferred from repeats',
      advice:
        !capabilities.keyUp &&
        `For exact controls, play ${isTmux ? 'outside tmux, ' : ''}in kitty, Ghostty, foot, Alacritty or iTerm2.`,
    },
    {
      topic: 'Graphics',
      result: graphics.length > 0 ? `${graphics.join(' and ')}; use --graphics auto, or press g` : 'half blocks only',
      advice:
        graphics.length === 0 &&
        `Full resolution needs the kitty or sixel protocol, as in kitty, Ghostty, WezTerm or foot${isTmux ? ', outside tmux' : ''}.`,
    },
    {
      topic: 'Round trip',
      result: roundTrip === undefined ? 'unknown' : `${roundTrip.toFixed(1)} ms${isTmux ? ', as far as tmux' : ''}`,
      advice:
        roundTrip === undefined
          ? 'A terminal that does not answer gets 10 pictures a second.'
          : roundTrip > SLOW_ROUND_TRIP &&
            "Keys will answer this late. 'ssh -C' and a smaller window keep it from growing.",
    },
  ];
}

function colourFinding({ capabilities: { colours }, paletteWhite }: Examination, isTmux: boolean): Finding {
  if (colours === 'truecolor') {
    const caveat = isTmux ? "; if colours look banded, give tmux: set -as terminal-features ',*:RGB'" : '';
    return { topic: 'Colour', result: `24-bit${caveat}` };
  }
  const isRecoloured = paletteWhite !== undefined && Math.min(paletteWhite.r, paletteWhite.g, paletteWhite.b) < 250;
  return {
    topic: 'Colour',
    result: `${colours} colours${isRecoloured ? ', which a theme has changed, so pictures will look wrong' : ''}`,
    advice: 'If the terminal has 24-bit colour, set COLORTERM=truecolor or pass --colours truecolor.',
  };
}

function soundFinding(sound: SpeakerStatus, { environment }: Examination): Finding {
  const isRemote = environment.SSH_CONNECTION !== undefined;
  const remote = isRemote && "This is an SSH login, so sound plays on the host. 'halfblock serve' can stream it.";
  if (sound.kind !== 'silent') return { topic: 'Sound', result: 'the default device plays', advice: remote };
  const cure = sound.advice === undefined ? '' : ` For sound, ${sound.advice}.`;
  return { topic: 'Sound', result: `silent: ${sound.reason}`, advice: remote || `Games play without it.${cure}` };
}
