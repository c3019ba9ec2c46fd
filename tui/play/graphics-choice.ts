import type { Rectangle } from '../../core/machine/picture.js';
import type { GraphicsProtocol } from '../graphics/image-layer.js';
import type { PictureStyle } from '../picture/picture-view.js';
import type { Viewer } from './viewer.js';

const PROTOCOLS: readonly GraphicsProtocol[] = ['kitty', 'sixel'];

/** Those that the terminal has said it knows, the better first. */
export function offeredProtocols({ terminal }: Viewer): GraphicsProtocol[] {
  return PROTOCOLS.filter((protocol) => terminal.capabilities[protocol]);
}

/** One that the terminal has not confirmed would fill the screen with its codes, so half blocks stand in for it. */
export function protocolInUse(viewer: Viewer): GraphicsProtocol | undefined {
  const { graphics } = viewer.preferences;
  return offeredProtocols(viewer).find((protocol) => graphics === 'auto' || graphics === protocol);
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
    cell: terminal.capabilities.cell,
    outline,
  };
}
