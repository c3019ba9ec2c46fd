/** Rules of the original's software renderer that no recorded case shows. */
import test from 'ava';
import { BLACK, BLUE, GREEN, RED, videoRig } from '../../helpers/video-rig.js';

/** Plane A is all red, with the given bits in its entries, and the window all green. */
function filledPlanes(script, bits = 0) {
  const rig = videoRig();
  const { call } = rig;
  rig.frame(() => {
    [RED, GREEN, BLUE].forEach((colour, index) => {
      call('Renderer.setPaletteColor', index + 1, colour);
      call('VDP.fillVRAMbyDMA', 0x1111 * (index + 1), 32 * (index + 1), 32);
    });
    call('VDP.fillVRAMbyDMA', bits | 1, 0xc000, 0x1000);
    call('VDP.fillVRAMbyDMA', 2, 0x8000, 0x1000);
    script(call);
  });
  return rig;
}

test('with both splits, plane A keeps the one corner that neither gives to the window', (t) => {
  for (let corner = 0; corner < 4; corner++) {
    const { pixel } = filledPlanes((call) => {
      call('VDP.Config.setWindowPlaneSplitX', ~corner & 1, 21);
      call('VDP.Config.setWindowPlaneSplitY', ~corner & 2, 43);
    });
    const around = [pixel(20, 42), pixel(21, 42), pixel(20, 43), pixel(21, 43)];
    t.deepEqual(around, [GREEN, GREEN, GREEN, GREEN].with(corner, RED));
  }
});

test('plane A can show through the window', (t) => {
  const cornerWith = (isBehind) =>
    filledPlanes((call) => {
      call('setVRAM', 0x8000, 0);
      call('VDP.Config.setWindowPlaneSplitY', 0, 16);
      call('VDP.Config.setRenderPlaneABehindW', isBehind);
    }).pixel(0, 0);
  t.deepEqual([cornerWith(false), cornerWith(true)], [BLACK, RED]);
});

test("a plane's priority layer keeps the viewport of its first layer", (t) => {
  const { pixel } = filledPlanes((call) => {
    call('Renderer.setViewport', 0, 0, 10, 10, 0);
    call('Renderer.resetViewport', 0x2800);
  }, 0x8000);
  t.deepEqual([pixel(9, 9), pixel(10, 9)], [RED, BLACK]);
});

test('a sprite table whose links form a ring ends after 256 sprites', (t) => {
  const { video } = filledPlanes((call) => {
    call('Renderer.setCollectLegacyVdpSprites', true);
    call('Renderer.resetSprites');
    call('setVRAM', 0xf802, 1);
    call('setVRAM', 0xf80a, 1);
  });
  t.is(video.renderer.geometry().filter(({ kind }) => kind === 'vdp-sprite').length, 256);
});

test('a translucent cut-out gives every visible pixel the same alpha', (t) => {
  const { call, frame, pixel } = videoRig();
  frame(() => {
    call('Renderer.setPaletteColor', 1, 0x200000ff);
    const handle = call('Renderer.addSpriteHandle', 'chip', 2, 2, 0x9000);
    call('setBlendMode', handle, 2);
    call('setOpacity', handle, 0.5);
  });
  t.is(pixel(0, 0), 0xff000080);
});

test('a handle from an earlier frame changes nothing', (t) => {
  const { call, frame, pixel } = videoRig();
  let old;
  frame(() => (old = call('Renderer.addSpriteHandle', 'block', 0, 0, 0x9000)));
  frame(() => {
    call('Renderer.addSpriteHandle', 'block', 10, 0, 0x9000);
    call('setOpacity', old, 0);
  });
  t.deepEqual([pixel(0, 0), pixel(10, 0)], [RED, RED]);
});

test('a word at an odd VRAM address straddles two words, low byte first', (t) => {
  const { call } = videoRig();
  call('setVRAM', 1, 0x1234);
  t.deepEqual(
    [0, 1, 2].map((address) => call('getVRAM', address)),
    [0x3400, 0x1234, 0x0012],
  );
});
