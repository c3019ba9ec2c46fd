/** The debugger's tabs for a novel. */
import type { TreeView, ViewRow } from '../../machine/abilities.js';
import type { Engine } from '../engine.js';
import { boxOfSprite } from '../picture/stage.js';
import { labelOf, offers } from '../reading/offers.js';
import { colourText } from '../script/syntax.js';
import type { Layer } from '../state/scene.js';

export function novelViews(engine: Engine): TreeView[] {
  return [
    { kind: 'tree', name: 'Scene', rows: () => sceneRows(engine) },
    { kind: 'tree', name: 'Aliases', rows: () => aliasRows(engine) },
    { kind: 'tree', name: 'Sound', rows: () => soundRows(engine) },
  ];
}

function sceneRows(engine: Engine): ViewRow[] {
  const { scene } = engine.story;
  const groups = {
    background: scene.background,
    standing: scene.standing,
    sprite: scene.sprites,
    sprite2: scene.turned,
    bar: scene.bars,
  };
  const layers = Object.entries(groups).flatMap(([group, members]) =>
    Object.entries<Layer>(members as Record<string, Layer>).map(([number, layer]) =>
      layerRow(engine, `${group} ${number}`, layer),
    ),
  );
  const buttons = offers(engine).map((offer, index) => ({
    id: `choice ${index}`,
    text: `choice ${index + 1} ${labelOf(engine, offer)}`,
    box: offer.box,
  }));
  return [...layers, ...buttons];
}

function layerRow(engine: Engine, id: string, layer: Layer): ViewRow {
  if (layer.kind === 'fill') return { id, text: `${id} ${colourText(layer.colour)}`, box: layer.box };
  if (layer.kind !== 'sprite') return { id, text: `${id} ${layer.kind}` };
  const { picture, x, y, cell, alpha, isVisible, turn } = layer;
  const box = boxOfSprite(engine, layer);
  const text = `${id} ${picture} at ${x},${y} cell ${cell} alpha ${alpha}${isVisible ? '' : ' hidden'}`;
  return { id, text, box: turn ? { ...box, x: x - (box.width >> 1), y: y - (box.height >> 1) } : box };
}

function aliasRows({ names }: Engine): ViewRow[] {
  return [
    ...Array.from(names.numbers, ([name, value]) => ({ id: `% ${name}`, text: `${name} = ${value}` })),
    ...Array.from(names.strings, ([name, value]) => ({ id: `$ ${name}`, text: `${name} = "${value}"` })),
  ];
}

function soundRows({ sound: { channels, mixer } }: Engine): ViewRow[] {
  return [...channels].flatMap(([channel, id]) => {
    const voice = mixer.voice(id);
    if (!voice) return [];
    const manner = `${Math.round(voice.gain * 100)}%${voice.loopStart === undefined ? '' : ' loops'}`;
    return { id: channel, text: `${channel} ${voice.clip} ${mixer.positionOf(voice).toFixed(1)} s ${manner}` };
  });
}
