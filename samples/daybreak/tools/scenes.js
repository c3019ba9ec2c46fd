// The places. Maps and positions count cells of 16 pixels. An actor's number in scripts is its place in its list, from 1.
import { SUNRISE, TITLE } from './scenery.js';

export const SCENES = {
  title: { picture: TITLE },
  village: {
    map: `
      TTTTTTRRRTTT####
      TRRR.TBAB.T#####
      TRRR..BBB..##O##
      TWDW..BdB....:.T
      T.:..,.:..,..:.T
      T.::::::::::::.T
      T,.....:......,T
      T..T...:..===..T
      T....,.:.=~~~=.T
      TT.....:..~~~..T
      TT.,.........,TT
      TTTTTTTTTTTTTTTT`,
    actors: [
      { sprite: 'maud', at: [8, 4], script: 'maud' },
      { sprite: 'frog', at: [9, 7], script: 'frog' },
      { sprite: 'cat', at: [4, 9], script: 'cat', update: 'cat', animates: true, speed: 16 },
    ],
    triggers: { bakery_door: [2, 3], tower_door: [7, 3], cave_mouth: [13, 2] },
  },
  bakery: {
    map: `
      ||||||||||
      |LLN||NFF|
      |________|
      |________|
      |_____LLL|
      |________|
      |________|
      |________|
      ||||v|||||`,
    actors: [
      { sprite: 'baker', at: [7, 2], script: 'baker' },
      { sprite: 'diary', at: [2, 4], script: 'diary' },
    ],
    triggers: { bakery_exit: [4, 8] },
  },
  cave: {
    map: `
      ##########
      ####;;;###
      #####;####
      #x;;#;;;##
      #;;;;;;;;#
      #;#;##;;;#
      #;;;;;;#x#
      ####;#####
      ####v#####`,
    actors: [
      { sprite: 'stone', at: [3, 5], script: 'left_stone' },
      { sprite: 'stone', at: [6, 4], script: 'right_stone' },
      { sprite: 'gate', at: [5, 2], script: 'gate' },
      { sprite: 'magpie', at: [6, 1], script: 'magpie', animates: true, tick: 63 },
    ],
    triggers: { cave_exit: [4, 8] },
  },
  belfry: {
    map: `
      BBBBBBBBBB
      BNNBAABNNB
      B________B
      B________B
      B________B
      B________B
      B________B
      B________B
      BBBBvBBBBB`,
    actors: [
      { sprite: 'bell', at: [2, 4], script: 'low_bell' },
      { sprite: 'bell', at: [4, 4], script: 'middle_bell' },
      { sprite: 'bell', at: [6, 4], script: 'high_bell' },
    ],
    triggers: { belfry_exit: [4, 8] },
  },
  sunrise: { picture: SUNRISE },
};
