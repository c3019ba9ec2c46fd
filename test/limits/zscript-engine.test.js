import { numbered, testRefusals } from '../helpers/capped.js';
import { long, record, textRooms, wadFile } from '../helpers/doom-files.js';

const MAPINFO = 'GameInfo { AddEventHandlers = "Main" }';
const game = (members, files = {}, classes = '') => ({
  'g/MAPINFO': MAPINFO,
  'g/zscript.zs': `version "4.10" ${classes} class Main : EventHandler { ${members} }`,
  ...files,
});
const drawing = (body, files) => game(`override void RenderOverlay(RenderEvent e) { ${body} }`, files);
const RUN = 'run g --frames 1';

const BLANKS = 50 << 20;
const sameBytesOften = Buffer.concat([
  Buffer.from('PWAD'),
  long(2000),
  long(12 + BLANKS),
  Buffer.alloc(BLANKS, ' '),
  ...Array(2000).fill(record(long(12), long(BLANKS), 'SNDINFO')),
]);

testRefusals([
  [
    'a MAPINFO that includes itself',
    game('', { 'g/MAPINFO': 'include MAPINFO '.repeat(9) }),
    'check g',
    /more than 32 levels/,
  ],
  [
    'a MAPINFO of endless maps',
    game('', { 'g/MAPINFO': numbered(1e5, (at) => `map M${at} "a" {}`) }),
    'check g',
    /10000 maps/,
  ],
  [
    'a WAD that lists the same text again and again',
    { 'g.wad': sameBytesOften },
    'check g.wad',
    /text of all packages.*128 MiB/,
  ],
  [
    'a text map of endless blocks',
    { 'g.wad': wadFile(textRooms('MAP01', 'thing{}'.repeat(8e6))) },
    'run g.wad --map MAP01 --frames 1',
    /limit of 250000/,
  ],
  [
    'a huge texture',
    drawing('Screen.DrawTexture(TexMan.CheckForTexture("HUGE"), false, 0, 0);', {
      'g/TEXTURES': 'Graphic HUGE, 30000, 30000',
    }),
    RUN,
    /HUGE: the picture is too large/,
  ],
  ['endless drawing', drawing('for (;;) Screen.DrawLine(0, 0, 1, 1, "red");'), RUN, /1000000 corners/],
  ['endless filling', drawing('for (;;) Screen.Clear(0, 0, 999, 999, "red");'), RUN, /268435456 pixels/],
  [
    'an endless loop of sounds',
    game('override void WorldTick() { for (;;) S_StartSound("beep", CHAN_AUTO); }', {
      'g/SNDINFO': 'beep BEEP',
      'g/sounds/beep.lmp': record(3, 8000, long(4), [1, 2, 3, 4]),
    }),
    `${RUN} --max-steps 400000`,
    /--max-steps/,
  ],
]);
