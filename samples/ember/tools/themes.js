// A theme is a sky, a picture for plane B with its four colours, a prop, and the colours of the tiles.
import { ellipse, without } from '../../tools/shapes.js';
import { aurora, drawCave, drawClouds, drawCrystal, drawHills, drawMountains } from './scenery.js';
import { drawPine, drawSky, drawTree, drawTurret, stars } from './scenery.js';

const MOONLIGHT = 0xd8e8ffff;
const WATER = { water: 0x1890f0ff, foam: 0xc8f4ffff };
const MEADOW = { turf: 0x78e048ff, turfDark: 0x30a040ff, soil: 0x784830ff, soilDark: 0x543020ff, plant: 0x30a040ff };

export function themes() {
  return {
    hills: {
      sky: drawSky(
        [0x182468ff, 0x20348cff, 0x2c48a8ff, 0x3c60c0ff, 0x5880d0ff],
        [stars, 0xa8c0ffff],
        [ellipse(322, 62, 27), 0x3c60c0ff],
        [ellipse(322, 62, 20), MOONLIGHT],
      ),
      plane: drawHills(),
      planeColours: [0x28449cff, 0x3054b0ff, 0x1c3c80ff, 0x143068ff],
      prop: drawTree([0x103458ff, 0x185068ff]),
      tileColours: { ...MEADOW, ...WATER },
    },
    caves: {
      sky: drawSky([0x100820ff]),
      plane: drawCave(),
      planeColours: [0x201440ff, 0x2c1c58ff, 0x2c1c58ff, 0x201440ff],
      prop: drawCrystal([0x3c2480ff, 0x5838b0ff]),
      tileColours: {
        ...WATER,
        turf: 0x48f0d0ff,
        turfDark: 0x1898a0ff,
        soil: 0x485078ff,
        soilDark: 0x303458ff,
        plant: 0x1898a0ff,
      },
    },
    peak: {
      sky: drawSky(
        [0x04182cff, 0x062438ff, 0x083044ff, 0x0c3c50ff, 0x104858ff],
        [aurora(58, 24), 0x0c5c58ff],
        [aurora(60, 9), 0x18946cff],
        [stars, 0xb0e8e0ff],
        [without(ellipse(70, 48, 16), ellipse(78, 43, 14)), MOONLIGHT],
      ),
      plane: drawMountains(),
      planeColours: [0x24547cff, 0x6898b8ff, 0x184068ff, 0x103050ff],
      prop: drawPine([0x082838ff, 0x306078ff]),
      tileColours: {
        ...WATER,
        turf: 0xffffffff,
        turfDark: 0xb0dcf8ff,
        soil: 0x5890c8ff,
        soilDark: 0x3c6ca8ff,
        plant: 0xb0dcf8ff,
      },
    },
    storm: {
      sky: drawSky([0x14141cff, 0x1c1c28ff, 0x282434ff, 0x382c40ff, 0x4c3448ff]),
      plane: drawClouds(),
      planeColours: [0x34384cff, 0x50546cff, 0x282c3cff, 0x20222eff],
      prop: drawTurret([0x14141cff, 0x40405cff]),
      tileColours: {
        ...WATER,
        turf: 0xe8d8a8ff,
        turfDark: 0xb09868ff,
        soil: 0x786058ff,
        soilDark: 0x544040ff,
        plant: 0x607850ff,
      },
    },
    dawn: {
      sky: drawSky(
        [0x4c78d8ff, 0x78a0e8ff, 0xe8b0b8ff, 0xffc898ff, 0xffe0a0ff],
        [ellipse(330, 104, 46), 0xffe8b0ff],
        [ellipse(330, 104, 35), 0xfffce8ff],
      ),
      plane: drawHills(),
      planeColours: [0x6078b8ff, 0x8894ccff, 0x387c88ff, 0x286870ff],
      prop: drawTree([0x206850ff, 0x48985cff]),
      tileColours: { ...MEADOW, ...WATER },
    },
  };
}
