/** What the line and sector types of Doom and Boom are in Hexen's numbering, in which scripts see them. */
import { ACTIVATIONS, LINE_FLAGS, type LineAction } from './map-data.js';

/**
 * Each entry is a special with its arguments, where `t` is the line's tag, and then the line types that mean it.
 * A type's letters give its trigger: W walk, S switch, G gun, M a monster's walk, X none; R repeats; m monsters too.
 */
const LINE_TYPES = `
  10(t 16) W3 SR42 S50 WR75; 10(t 64) WR107 W110 S113 SR116; 11(0 16 t) S31; 11(0 64 t) S118;
  11(t 16) W2 GRm46 SR61 WR86 S103; 11(t 64) WR106 W109 S112 SR115; 12(0 16 150 t) SRm1; 12(0 64 150 t) SR117;
  12(t 16 150) Wm4 S29 SR63 WR90; 12(t 64 150) WR105 W108 S111 SR114; 13(0 16 0 129 t) Sm33; 13(0 16 0 130 t) Sm32;
  13(0 16 0 131 t) Sm34; 13(0 16 150 129 t) SR28; 13(0 16 150 130 t) SR26; 13(0 16 150 131 t) SR27;
  13(t 64 0 129) SR134 S135; 13(t 64 0 130) SR99 S133; 13(t 64 0 131) SR136 S137; 21(t 8) S23 W38 SR60 WR82;
  22(t 8) W219 WR220 S221 SR222; 23(t 8 24) W58 WR92 S161 SR180; 25(t 32) WR129 W130 S131 SR132;
  25(t 8) S18 SR69 W119 WR128; 35(t 8 64) S140 W142 WR147 SR178; 43(t 8 0 2) W44 WR72 S167 SR187;
  44(t) W57 WR74 S168 SR188; 61(t) W54 WR89 S163 SR182; 70(0 t) Wm39 WRm97 M125 MR126 Sm174 SRm195;
  71(0 2 t 1) Wm207 WRm208 Sm209 SRm210 M268 MR269; 99(t 8 10 2) S55 W56 SR65 WR94; 100(64) X48; 101(64) X85;
  104(t 8 8 10) W141 WR150 S165 SR185; 112(t 255) W13 WR81 SR138 S171; 112(t 35) W35 WR79 SR139 S170; 158(t) WR270;
  168(t 8 16 10) W6 WR77 S164 SR183; 168(t 8 8 10) W25 S49 WR73 SR184; 190(t 255) X271; 190(t 255 1) X272;
  192(t 8) W200 WR202 S204 SR206; 201(t 8 0 1 8) W40; 206(t 32 105) Wm10 S21 SR62 WRm88;
  206(t 64 105) WR120 W121 S122 SR123; 207(t 8 105) W53 WR87 S162 SR181; 208(t 168) X260; 209(t) X242; 210(t) X213;
  211(t) X261; 215(t t) Wm243 WRm244 M266 MR267; 215(t t 1) Wm262 WRm263 M264 MR265; 217(t 2 8) S7 W8 WR256 SR258;
  218(t 0 0 1) X224; 219(t) X223; 220(t 0 0 1) X225; 222(t) X254; 222(t 1) X249; 222(t 2) X218; 223(t 4) X251;
  223(t 4 1) X252; 223(t 4 2) X253; 223(t 5) X246; 223(t 5 1) X247; 223(t 5 2) X248; 223(t 6) X215;
  223(t 6 1) X216; 223(t 6 2) X217; 224(t 4) X250; 224(t 5) X245; 224(t 6) X214; 225() X255; 227(t 0 0 1) X226;
  228(t 4) S20 W22 G47 SR68 WR95; 230(t 4 3) S15 SR66 W143 WR148; 230(t 4 4) S14 SR67 W144 WR149;
  231(t) SR211 WR212; 232(t 5 35) W17 WR156 S172 SR193; 233(t) W104 WR157 S173 SR194; 234(t) W12 WR80 S169 SR192;
  235(t) W153 WR154 S189 SR190; 236(t) SR78 W239 WR240 S241; 238(t 8) W5 G24 SR64 WR91 S101;
  239(t 8 24) W59 WR93 S160 SR179; 240(t 8) W30 WR96 S158 SR176; 241(t 8) W37 WR84 S159 SR177;
  242(t 32 136) W36 SR70 S71 WR98; 242(t 8 128) W19 SR45 WR83 S102; 243() S11 W52 G197; 244() S51 W124 G198;
  245(t 32) W227 WR228 S229 SR230; 246(t 32) W235 WR236 S237 SR238; 247(t 32) W231 WR232 S233 SR234;
  249(t 16 240) W16 WR76 S175 SR196; 250(t 4 4) S9 W146 WR155 SR191; 251(t 8 8) WR151; 251(t 8 8 1998) S166 SR186;
  253(t 8) W199 WR201 S203 SR205; 254(t 8) S41 SR43 W145 WR152; 273(t 32 16) W100 S127 WR257 SR259;`;

const TRIGGERS: Readonly<Record<string, number>> = {
  W: ACTIVATIONS.cross,
  X: ACTIVATIONS.cross,
  S: ACTIVATIONS.use,
  G: ACTIVATIONS.impact | ACTIVATIONS.projectileCross,
  M: ACTIVATIONS.monsterCross,
};

interface Meaning {
  readonly special: number;
  readonly args: readonly (number | 't')[];
  readonly trigger: string;
  readonly repeats: boolean;
  readonly isForMonsters: boolean;
}

const MEANINGS = new Map(
  [...LINE_TYPES.matchAll(/(\d+)\((.*?)\)([^;]*)/g)].flatMap(([, special, words, types]) => {
    const args = words.split(' ').map((word) => (word === 't' ? word : Number(word)));
    return [...types.matchAll(/([WSGMX])(R?)(m?)(\d+)/g)].map(
      ([, trigger, repeats, monsters, type]): [number, Meaning] => [
        Number(type),
        { special: Number(special), args, trigger, repeats: repeats !== '', isForMonsters: monsters !== '' },
      ],
    );
  }),
);

const COMMON_FLAGS = 0x1ff;
const PASSES_USE = 0x200;
const SOLID_MIDDLE = 0x400;
/** Old editors set every bit. This one marks the upper ones as meaningless. */
const JUNK_FLAG = 0x800;
const BLOCKS_PLAYERS = 0x2000;

export function translateLine(type: number, tag: number, rawFlags: number): LineAction {
  const extra = rawFlags & JUNK_FLAG ? 0 : rawFlags;
  let flags = rawFlags & COMMON_FLAGS;
  if (extra & SOLID_MIDDLE) flags |= LINE_FLAGS.solidMiddle;
  if (extra & BLOCKS_PLAYERS) flags |= LINE_FLAGS.blocksPlayers;
  const meaning = MEANINGS.get(type) ?? generalisedMeaning(type);
  if (!meaning) return { flags, activation: 0, special: 0, args: [type === 0 ? tag : 0] };
  const isSwitch = meaning.trigger === 'S';
  if (meaning.repeats) flags |= LINE_FLAGS.repeats;
  if (meaning.isForMonsters && !(isSwitch && flags & LINE_FLAGS.secret)) flags |= LINE_FLAGS.monstersActivate;
  return {
    flags,
    activation: isSwitch && extra & PASSES_USE ? ACTIVATIONS.useThrough : TRIGGERS[meaning.trigger],
    special: meaning.special,
    args: meaning.args.map((arg) => (arg === 't' ? tag : arg)),
  };
}

/** Boom packs a trigger, a speed and further choices into the bits of the type. */
function generalisedMeaning(type: number): Meaning | undefined {
  if (type < 0x2f80 || type > 0x7fff) return undefined;
  const bits = (shift: number, count: number): number => (type >> shift) & ((1 << count) - 1);
  const speed = 8 << bits(3, 2);
  const isManual = bits(1, 2) === 3;
  const meaning = (special: number, isForMonsters: boolean, ...args: number[]): Meaning => ({
    special,
    args: [isManual ? 0 : 't', ...args],
    trigger: 'WSGS'[bits(1, 2)],
    repeats: bits(0, 1) === 1,
    isForMonsters,
  });
  const admitsMonsters = bits(5, 1) === 1;
  if (type >= 0x4000) {
    const [target, change] = [bits(7, 3), bits(10, 2)];
    const options = change | (bits(5, 2) << 2) | (bits(12, 1) << 4);
    const [distance, kind] = target < 6 ? [0, target + 1] : [target === 6 ? 24 : 32, 0];
    return meaning(type >= 0x6000 ? 200 : 201, admitsMonsters && change === 0, speed, distance, kind, options);
  }
  if (type >= 0x3c00) return meaning(202, bits(7, 1) === 1, speed * 2, 64 + bits(5, 2), [8, 34, 69, 240][bits(8, 2)]);
  if (type >= 0x3800) {
    const key = [100, 1, 2, 3, 4, 5, 6, 101][bits(6, 3)] | (bits(9, 1) << 7);
    return meaning(202, false, speed * 2, bits(5, 1), bits(5, 1) ? 0 : 34, key);
  }
  if (type >= 0x3400) return meaning(203, admitsMonsters, speed * 2, [8, 24, 40, 80][bits(6, 2)], bits(8, 2) + 1);
  if (type >= 0x3000)
    return meaning(204, admitsMonsters, [2, 4, 16, 32][bits(3, 2)], [4, 8, 16, 24][bits(6, 2)], bits(8, 2));
  return meaning(205, admitsMonsters, speed, speed, bits(6, 1), 10);
}

const SECRET_TYPE = 9;
const SECRET_BIT = 0x400;

/** Doom's types move up by 64, and Boom's bits by three places. */
export function translateSector(type: number): number {
  const kind = type & 0x1f;
  const bits = (type & 0x3fe0) << 3;
  if (kind === SECRET_TYPE) return SECRET_BIT | bits;
  if (kind >= 21 && kind <= 24) return (kind - 20) | bits;
  return (kind === 0 || kind === 6 || kind > 20 ? kind : kind + 64) | bits;
}
