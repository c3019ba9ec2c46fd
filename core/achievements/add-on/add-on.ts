import type { TreeView } from '../../machine/abilities.js';
import type { AddOn } from '../../play/add-on.js';
import { setCommands } from './commands.js';
import { setRows } from './panel.js';
import { Watcher, type WatcherOptions } from './watcher.js';

export function achievementsAddOn(options: WatcherOptions): AddOn {
  const watcher = new Watcher(options);
  const view: TreeView = { kind: 'tree', name: 'Achievements', rows: () => setRows(watcher) };
  return {
    name: 'achievements',
    commands: setCommands(watcher),
    frameEnded: (frame) => watcher.frameEnded(frame),
    save: () => watcher.runtime.save(),
    prepareLoad: (block) => watcher.runtime.prepareLoad(block),
    reload: () => watcher.reload(),
    views: () => [view],
    status: () => watcher.runtime.presence.text(),
  };
}
