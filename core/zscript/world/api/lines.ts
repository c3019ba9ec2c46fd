import { api } from '../../api/declare.js';
import type { World } from '../world.js';
import { bits } from './constants.js';

/** The three getters of a part's `user_` keys. */
export function userKeys(kind: 'Line' | 'Side' | 'Sector'): string {
  const getter = (type: string, suffix: string): string =>
    `clearscope ${type} GetUDMF${suffix}(Name nm) const { return Level.GetUDMF${suffix}(LevelLocals.UDMF_${kind}, Index(), nm); }`;
  return [getter('int', 'Int'), getter('double', 'Float'), getter('String', 'String')].join('\n');
}

/** Each part of a side has these four numbers in `placement`. */
const PLACEMENT = ['XOffset', 'YOffset', 'XScale', 'YScale'].map((name, index) => {
  const slot = `placement[which * 4 + ${index}]`;
  const [verb, operator] = name.endsWith('Scale') ? ['Multiply', '*='] : ['Add', '+='];
  return `clearscope double GetTexture${name}(int which) const { return ${slot}; }
    void SetTexture${name}(int which, double value) { ${slot} = value; }
    void ${verb}Texture${name}(int which, double delta) { ${slot} ${operator} delta; }`;
});

export const lines = api<World>('Level data: lines')`
  enum SPAC {
    ${bits('SPAC_', 'Cross Use MCross Impact Push PCross UseThrough AnyCross MUse MPush UseBack Damage Death')},
    SPAC_PlayerActivate = SPAC_Cross | SPAC_Use | SPAC_Impact | SPAC_Push | SPAC_AnyCross | SPAC_UseThrough | SPAC_UseBack
  }
  enum EBoxSides { BOXTOP, BOXBOTTOM, BOXLEFT, BOXRIGHT }

  struct Vertex native play {
    readonly Vector2 p;
    hidden int number;
    clearscope int Index() const { return number; }
  }

  /// One face of a line. \`which\` is \`Top\`, \`Mid\` or \`Bottom\`.
  struct Side native play {
    enum ETexpart { Top, Mid, Bottom }
    enum EWallFlags { ${bits('WALLF_', 'ABSLIGHTING NOAUTODECALS NOFAKECONTRAST SMOOTHLIGHTING CLIP_MIDTEX WRAP_MIDTEX POLYOBJ LIGHT_FOG')} }

    readonly Line Linedef;
    readonly Sector Sector;
    uint16 Flags;
    int16 Light;
    hidden int number;
    hidden TextureID textures[3];
    hidden double placement[12];

    clearscope int Index() const { return number; }
    /// Its ends, from left to right as one faces it.
    clearscope Vertex V1() const { return Linedef.Sidedef[0].number == number ? Linedef.V1 : Linedef.V2; }
    clearscope Vertex V2() const { return Linedef.Sidedef[0].number == number ? Linedef.V2 : Linedef.V1; }
    clearscope TextureID GetTexture(int which) const { return textures[which]; }
    void SetTexture(int which, TextureID tex) { textures[which] = tex; }
    ${PLACEMENT.join('\n')}
    ${userKeys('Side')}
  }

  struct Line native play {
    enum ESide { Front, Back }
    enum ELineFlags {
      ${bits(
        'ML_',
        `BLOCKING BLOCKMONSTERS TWOSIDED DONTPEGTOP DONTPEGBOTTOM SECRET SOUNDBLOCK DONTDRAW MAPPED REPEAT_SPECIAL ADDTRANS
        - - MONSTERSCANACTIVATE BLOCK_PLAYERS BLOCKEVERYTHING ZONEBOUNDARY RAILING BLOCK_FLOATERS CLIP_MIDTEX WRAP_MIDTEX
        3DMIDTEX CHECKSWITCHRANGE FIRSTSIDEONLY BLOCKPROJECTILE BLOCKUSE BLOCKSIGHT BLOCKHITSCAN 3DMIDTEX_IMPASS`,
      )}
    }

    readonly Vertex V1, V2;
    readonly Vector2 Delta;
    readonly Side Sidedef[2];
    readonly Sector FrontSector, BackSector;
    /// Top, bottom, left and right.
    readonly double BBox[4];
    readonly uint PortalIndex, PortalTransferred;
    double Alpha;
    uint Flags, Activation;
    /// In Hexen's numbering, also on a map in Doom's format.
    int Special;
    int Args[5], LockNumber, ValidCount;
    hidden int number;
    hidden Array<int> ids;

    clearscope int Index() const { return number; }
    clearscope int CountIDs() const { return ids.Size(); }
    clearscope int GetID(int index) const { return index >= 0 && index < ids.Size() ? ids[index] : 0; }

    /// If \`type\` is among its activations: asks the handlers, then runs its special through \`ExecuteSpecial\`.
    bool Activate(Actor activator, int side, int type) {
      uint accepted = Activation & SPAC_UseThrough ? Activation | SPAC_Use : Activation;
      if (!(accepted & type) || (side == 1 && (Flags & ML_FIRSTSIDEONLY))) return false;
      let e = Handlers.NewWorldEvent(activator);
      e.ActivatedLine = Level.Lines[number];
      e.ActivationType = type;
      e.ShouldActivate = true;
      Handlers.WorldLinePreActivated(e);
      if (!e.ShouldActivate) return false;
      if (!Level.ExecuteSpecial(Special, activator, e.ActivatedLine, side, Args[0], Args[1], Args[2], Args[3], Args[4])) return true;
      Handlers.WorldLineActivated(e);
      if (!(Flags & ML_REPEAT_SPECIAL)) Special = 0;
      return true;
    }

    bool RemoteActivate(Actor activator, int side, int type, Vector3 pos) { return Activate(activator, side, type); }

    /// These three answer for a map without portals, and abort on one that has them.
    clearscope bool IsLinePortal() const { Level.Refuse("portals", "Line.IsLinePortal"); return false; }
    clearscope bool IsVisualPortal() const { Level.Refuse("portals", "Line.IsVisualPortal"); return false; }
    clearscope Line GetPortalDestination() const { Level.Refuse("portals", "Line.GetPortalDestination"); return null; }
    ${userKeys('Line')}
  }`;
