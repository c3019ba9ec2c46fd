import { api } from '../../api/declare.js';
import { USE_TYPES } from '../../package/composites.js';
import { counting } from './constants.js';
import type { World } from '../world.js';

function shareClassLists({ classLists: [all, actors], vm }: World): void {
  vm.globals.set('AllClasses', all);
  vm.globals.set('AllActorClasses', actors);
}

export const game = api<World>('The game')`
  enum EGameState { ${counting('GS_', 'LEVEL INTERMISSION FINALE DEMOSCREEN FULLCONSOLE HIDECONSOLE STARTUP TITLELEVEL INTRO CUTSCENE')} }
  enum EGameAction {
    ${counting(
      'ga_',
      `nothing loadlevel newgame newgame2 recordgame loadgame loadgamehidecon loadgameplaydemo autoloadgame savegame
      autosave playdemo completed slideshow worlddone screenshot togglemap fullconsole`,
    )}, ga_loadgamehideicon = 6
  }
  enum EGameType { GAME_Any = 0, GAME_Doom = 1, GAME_Heretic = 2, GAME_Hexen = 4, GAME_Strife = 8, GAME_Chex = 16, GAME_Raven = 6, GAME_DoomChex = 17 }
  enum ESkillProperty {
    ${counting('SKILLP_', 'FastMonsters Respawn RespawnLimit DisableCheats AutoUseHealth SpawnFilter EasyBossBrain ACSReturn NoPain EasyKey SlowMonsters Infight PlayerRespawn')}
  }
  enum EFSkillProperty {
    ${counting('SKILLP_', 'AmmoFactor DropAmmoFactor ArmorFactor HealthFactor DamageFactor Aggressiveness MonsterHealth FriendlyHealth')}
  }
  enum EPickStart { PPS_FORCERANDOM = 1, PPS_NOBLOCKINGCHECK = 2 }

  /// What MAPINFO says of the game as a whole.
  struct GameInfoStruct native {
    /// Always \`GAME_Doom\`.
    readonly int GameType;
    readonly double GibFactor, TeleFogHeight;
    readonly int DefKickback;
    readonly double NormForwardMove[2], NormSideMove[2];
    readonly Name mSliderColor;
    readonly String mBackButton;
  }

  /// The numbers that a DeHackEd patch could change. They have Doom's values.
  struct DehInfo native {
    readonly int MaxSoulsphere, MaxHealth, BFGCells, BlueAC, NoAutofreeze;
    readonly uint8 ExplosionStyle;
    readonly double ExplosionAlpha;
  }

  struct FOptionMenuSettings native {
    readonly int mTitleColor, mFontColor, mFontColorValue, mFontColorMore, mFontColorHeader, mFontColorHighlight, mFontColorSelection;
    readonly int mLinespacing;
  }

  /// No status bar is drawn.
  class BaseStatusBar ui {
    /// The bottom of the screen.
    int GetTopOfStatusbar() { return Screen.GetHeight(); }
  }

  extend struct Globals {
    /// Those that halfblock declares, then those of the packages.
    readonly Array<class<Actor> > AllActorClasses;
    readonly Array<class<Object> > AllClasses;
    readonly GameInfoStruct GameInfo;
    play DehInfo DEH;
    readonly FOptionMenuSettings OptionMenuSettings;
    readonly TextureID SkyFlatNum;
    /// False: the top-down view is not the automap.
    readonly bool AutomapActive;
    readonly bool DemoPlayback, Multiplayer, NetGame;
    /// Nothing acts on it.
    play uint GameAction;
    /// \`GS_STARTUP\` until the first level, then \`GS_LEVEL\`.
    readonly int GameState;
    /// Frames since the start. It goes on while a menu pauses the game.
    readonly int GameTic;
    readonly int GameTicRate;
    readonly uint8 GlobalFreeze;
    /// Not 0 while a menu pauses the game.
    readonly int Paused;
    int ValidCount, LocalViewPitch;
    ui BaseStatusBar StatusBar;

    /// The skill is always Doom's third.
    static clearscope String G_SkillName() { return "Hurt me plenty."; }

    static clearscope int G_SkillPropertyInt(int p) { return p == SKILLP_SpawnFilter ? 4 : p == SKILLP_ACSReturn ? 2 : 0; }

    static clearscope double G_SkillPropertyFloat(int p) { return p == SKILLP_DropAmmoFactor ? -1. : 1.; }

    static Vector3, int G_PickDeathmatchStart() {
      Vector3 pos;
      int angle;
      [pos, angle] = Level.PickDeathmatchStart();
      return pos, angle;
    }

    static Vector3, int G_PickPlayerStart(int pnum, int flags = 0) {
      Vector3 pos;
      int angle;
      [pos, angle] = Level.PickPlayerStart(pnum, flags);
      return pos, angle;
    }
  }

  hidden struct Setup {
    static void Run() {
      ShareClassLists();
      GameTicRate = TICRATE;
      StatusBar = new("BaseStatusBar");
      SkyFlatNum = SkyFlat();
      GameInfo = new("GameInfoStruct");
      GameInfo.GameType = GAME_Doom;
      GameInfo.GibFactor = 1;
      GameInfo.DefKickback = 100;
      GameInfo.mSliderColor = 'Orange';
      GameInfo.NormForwardMove[0] = 25;
      GameInfo.NormForwardMove[1] = 50;
      GameInfo.NormSideMove[0] = 24;
      GameInfo.NormSideMove[1] = 40;
      DEH = new("DehInfo");
      DEH.MaxSoulsphere = 200;
      DEH.MaxHealth = 100;
      DEH.BFGCells = 40;
      DEH.BlueAC = 2;
      DEH.ExplosionStyle = 255;
      DEH.ExplosionAlpha = 2. / 3;
      let options = new("FOptionMenuSettings");
      options.mTitleColor = options.mFontColor = Font.CR_RED;
      options.mFontColorValue = options.mFontColorMore = Font.CR_GRAY;
      options.mFontColorHeader = Font.CR_GOLD;
      options.mFontColorHighlight = Font.CR_YELLOW;
      options.mFontColorSelection = Font.CR_BRICK;
      options.mLinespacing = 17;
      OptionMenuSettings = options;
    }

    static void ShareClassLists() ${shareClassLists}
    static TextureID SkyFlat() ${(world) => world.mapTexture('F_SKY1', USE_TYPES.flat)}
  }`;
