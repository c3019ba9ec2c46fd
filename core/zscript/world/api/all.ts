import { actorActions } from './actor-actions.js';
import { actorDamage } from './actor-damage.js';
import { actorGeometry } from './actor-geometry.js';
import { actorStates } from './actor-states.js';
import { actors } from './actors.js';
import { cvars } from './cvars.js';
import { eventHandlers } from './event-handlers.js';
import { fonts } from './fonts.js';
import { frame } from './frame.js';
import { game } from './game.js';
import { input } from './input.js';
import { inventory } from './inventory.js';
import { levelChanges } from './level-changes.js';
import { level } from './level.js';
import { lines } from './lines.js';
import { lumps } from './lumps.js';
import { menus } from './menus.js';
import { players } from './players.js';
import { powerups } from './powerups.js';
import { screen } from './screen.js';
import { sectorSearches } from './sector-searches.js';
import { sectors } from './sectors.js';
import { sound } from './sound.js';
import { specialActors } from './special-actors.js';
import { textures } from './textures.js';
import { thinkers } from './thinkers.js';

/** In the order of the reference page. */
// prettier-ignore
export const ENGINE_API = [
  game, eventHandlers, input, thinkers, actors, actorStates, actorGeometry, actorActions, actorDamage, inventory, powerups,
  players, specialActors, cvars, lumps, level, levelChanges, lines, sectors, sectorSearches, screen, fonts, textures,
  menus, sound, frame,
];
