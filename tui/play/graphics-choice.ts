import type { Rectangle } from '../../core/machine/picture.js';
import type { GraphicsProtocol } from '../graphics/image-layer.js';
import type { PictureStyle } from '../picture/picture-view.js';
import type { Size } from '../picture/placement.js';
import { clamp } from '../screen/grid.js';
import type { Viewer } from './viewer.js';

const SMALL_CELL: Size = { width: 6, height: 12 };
const LARGEST_GUESS = 40;
const PROTOCOLS: readonly GraphicsProtocol[] = ['kitty', 'sixel'];

/** Those that the terminal has said it knows, the better first. */
export function offeredProtocols({ terminal }: Viewer): GraphicsProtocol[] {
  return PROTOCOLS.filter((protocol) => terminal.capabilities[protocol]);
}

/** One that the player names is used unconfirmed, since some terminals show images but do not say so. */
export function protocolInUse(viewer: Viewer): GraphicsProtocol | undefined {
  const { graphics } = viewer.preferences;
  if (graphics === 'blocks') return undefined;
  return graphics === 'auto' ? offeredProtocols(viewer).at(0) : graphics;
}

/** The protocol in use, if the terminal has answered without confirming it. */
export function unconfirmedProtocol(viewer: Viewer): GraphicsProtocol | undefined {
  const { capabilities } = viewer.terminal;
  const protocol = protocolInUse(viewer);
  return protocol && capabilities.answered && !capabilities[protocol] ? protocol : undefined;
}

/** A guess must err on the small side, since sixels that overflow the window scroll it. */
function cellSize({ terminal }: Viewer): Size {
  const { cell, sixelArea } = terminal.capabilities;
  if (cell || !sixelArea) return cell ?? SMALL_CELL;
  const share = (pixels: number, cells: number): number => clamp(Math.floor(pixels / cells), 1, LARGEST_GUESS);
  return { width: share(sixelArea.width, terminal.columns), height: share(sixelArea.height, terminal.rows) };
}

/** The player's preferences, as far as the terminal and the link allow them. */
export function pictureStyle(viewer: Viewer, outline: Rectangle | undefined): PictureStyle {
  const { preferences, terminal } = viewer;
  const { smooth, size } = terminal.quality;
  return {
    filter: smooth ? preferences.filter : 'sharp',
    isCropped: preferences.view === 'crop',
    size,
    protocol: protocolInUse(viewer),
    cell: cellSize(viewer),
    outline,
  };
}
