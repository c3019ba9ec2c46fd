import test from 'ava';
import { SourceFile } from '#core/machine/source.js';
import { BLACK, BLUE, GREEN, RED, testResources, videoRig } from '../../helpers/video-rig.js';

const file = new SourceFile('main.lemon', 'main.lemon', '');
const named = (list, name) => list.find((entry) => entry.name === name);

test('regions show video memory as scripts see it, and edits reach the scripts', (t) => {
  const { video, call } = videoRig();
  const vram = named(video.regions, 'vram');
  call('setVRAM', 0x20, 0x1234);
  t.deepEqual([...vram.read(0x20, 2)], [0x12, 0x34]);
  vram.write(0x21, Uint8Array.of(0xab, 0xcd));
  t.deepEqual([call('getVRAM', 0x20), call('getVRAM', 0x22)], [0x12ab, 0xcd00]);
  t.is(vram.expressionFor(0x20, 2), 'getVRAM(0x0020)');
  call('VDP.setupVSRAMWrite', 2);
  call('VDP.writeData16', 0x0102);
  t.deepEqual([...named(video.regions, 'vsram').read(2, 2)], [1, 2]);
  call('Renderer.setPaletteColor', 1, 0x04030201);
  t.deepEqual([...named(video.regions, 'palettes').read(4, 4)], [1, 2, 3, 4]);
});

test('VRAM writes are listed with their lines, for one frame, and only under a trace', (t) => {
  const { video, call, frame } = videoRig();
  const rows = () =>
    named(video.views(), 'VRAM writes')
      .rows()
      .map(({ text, at }) => `${at.line}: ${text}`);
  frame(() => call('setVRAM', 0, 1));
  t.deepEqual(rows(), []);
  let line = 1;
  video.trace = () => ({ file, line });
  frame(() => {
    call('VDP.setupVRAMWrite', 0xc000);
    for (let count = 0; count < 4; count++) call('VDP.writeData32', 7);
    line = 2;
    call('setVRAM', 0x40, 0xbeef);
  });
  t.deepEqual(rows(), ['1: 0xc000 to 0xc00f, 16 bytes (plane A)', '2: 0x0040 = 0xbeef (pattern 0x002)']);
  frame();
  t.deepEqual(rows(), []);
});

test('geometry is listed from back to front with boxes and lines', (t) => {
  const { video, call, frame } = videoRig();
  video.trace = () => ({ file, line: 7 });
  frame(() => {
    call('Renderer.drawSprite', 'chip', 10, 20, 0, 0x40, 0x2800);
    call('Renderer.drawVdpSprite', 1, 2, 0b0100, 0x2005, 0x9000);
  });
  const rows = named(video.views(), 'Geometry').rows();
  t.deepEqual(
    rows.map(({ text }) => text),
    [
      '0x1000 plane B at 0,0 128x128',
      '0x2000 plane A at 0,0 128x128',
      '0x2800 palette sprite chip, priority at 8,18 4x4',
      '0x3000 plane B, priority at 0,0 128x128',
      '0x4000 plane A, priority at 0,0 128x128',
      '0x9000 VDP sprite 0x005, line 1 at 1,2 16x8',
    ],
  );
  t.like(rows[2], { box: { x: 8, y: 18, width: 4, height: 4 }, at: { line: 7 } });
});

test('the pattern and palette viewers show each entry at its place', (t) => {
  const { video, call } = videoRig();
  call('setVRAM', 33 * 32, 0x0100);
  call('Renderer.setPaletteColor', 17, BLUE);
  const patterns = named(video.views(), 'Patterns').draw(1);
  t.is(patterns.pixels.indexOf(BLUE), 8 * patterns.width + 9);
  const palettes = named(video.views(), 'Palettes');
  const { pixels, width } = palettes.draw(0);
  t.is(pixels.indexOf(BLUE), palettes.tileHeight * width + palettes.tileWidth);
  t.is(palettes.describeTile(17, 0), 'entry 0x011: #0000ff');
});

test('each layer option hides its own layer alone', (t) => {
  const { video, call, frame, pixel } = videoRig();
  frame(() => {
    call('Renderer.setPaletteColor', 1, RED);
    call('VDP.fillVRAMbyDMA', 0x1111, 32, 32);
    for (const [column, entry] of [
      [0, 0x0001],
      [4, 0x8001],
    ]) {
      call('setVRAM', 0xe000 + column * 2, entry);
      call('setVRAM', 0xc002 + column * 2, entry);
      call('Renderer.drawVdpSprite', (column + 2) * 8, 0, 0, entry, 0x9000);
      call('Renderer.drawSprite', 'block', (column + 3) * 8, 0, 0, entry >> 9, 0x9000);
    }
  });
  const layers = video.displayOptions.filter(({ group }) => group === 'layer');
  t.is(layers.length, 8);
  for (const hidden of layers) {
    for (const layer of layers) layer.value = layer === hidden ? 'off' : 'on';
    t.deepEqual(
      layers.map((_, column) => pixel(column * 8, 0)),
      layers.map((layer) => (layer === hidden ? BLACK : RED)),
    );
  }
});

test('blur softens the background queues only', (t) => {
  const { video, call, frame, pixel } = videoRig();
  frame(() => {
    call('Renderer.drawRect', 10, 10, 1, 1, 0x800000ff, 0x17ff, false);
    call('Renderer.drawRect', 20, 10, 1, 1, 0x800000ff, 0x1800, false);
  });
  named(video.displayOptions, 'blur').value = '4';
  t.deepEqual(
    [pixel(9, 9), pixel(10, 9), pixel(10, 10), pixel(19, 10), pixel(20, 10)].map((colour) => colour & 255),
    [8, 16, 32, 0, 128],
  );
});

test('items on the screen take on reloaded resources', (t) => {
  const { video, call, frame, pixel } = videoRig();
  frame(() => call('Renderer.drawSprite', 'block', 0, 0, 0, 0, 0x9000));
  video.replaceResources(testResources(GREEN));
  t.is(pixel(0, 0), GREEN);
  video.replaceResources({ ...testResources(), sprite: () => undefined });
  t.is(pixel(0, 0), BLACK);
});
