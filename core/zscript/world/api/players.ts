import { InputError } from '../../../machine/errors.js';
import { api, type PropertySetter } from '../../api/declare.js';
import type { ScriptClass } from '../../lang/symbols.js';
import type { Instance, List } from '../../vm/values.js';
import { PLAYER_BUTTONS } from '../keys.js';
import type { World } from '../world.js';
import { bits, counting, properties } from './constants.js';

/** Those of KEYCONF and MAPINFO that can be spawned. */
function listPlayerClasses({ vm, assets }: World, classes: List<ScriptClass>): void {
  const { mapInfo, console } = assets.contents;
  const names = [...(mapInfo.gameInfo.get('playerclasses') ?? []).map(({ text }) => text), ...console.playerClasses];
  for (const name of names) {
    const type = vm.findClass(name);
    if (type?.extends(vm.findClass('PlayerPawn')!) && !type.undeclaredBase && !type.isAbstract)
      classes.values.push(type);
    else vm.log('halfblock', 'warning', `the player class '${name}' cannot be spawned, and is left out`);
  }
}

/** A class that names any start item drops those of its parent. */
const startItem: PropertySetter = {
  set(template, [name, amount = 1]) {
    if (typeof name !== 'string' || typeof amount !== 'number')
      throw new InputError('a start item is a class name and an amount');
    const earlier =
      template.get<string>('startItemsOwner') === template.type.name ? template.get<string>('startItems') : '';
    template.set('startItems', `${earlier}${name} ${amount | 0} `);
    template.set('startItemsOwner', template.type.name);
  },
};

function declaredItem({ vm }: World, name: string): ScriptClass | null {
  const type = vm.findClass(name);
  if (type?.extends(vm.findClass('Inventory')!) && !type.undeclaredBase) return type;
  vm.log('halfblock', 'warning', `the player starts without '${name}', which is no item that halfblock can give`);
  return null;
}

export const players = api<World>('Players')`
  const MAXPLAYERS = 8;
  enum EButtons { ${bits('BT_', PLAYER_BUTTONS)} }
  enum EPlayerState { ${counting('PST_', 'LIVE DEAD REBORN ENTER GONE')} }
  enum EPlayerGender { ${counting('GENDER_', 'MALE FEMALE NEUTRAL OTHER')} }
  enum EPlayerCheats {
    ${bits('CF_', 'NOCLIP GODMODE NOVELOCITY NOTARGET FLY CHASECAM FROZEN REVERTPLEASE - STEPLEFT FRIGHTENING INSTANTWEAPSWITCH TOTALLYFROZEN PREDICTING INTERPVIEW - - - - - - - EXTREMELYDEAD - BUDDHA2 GODMODE2 - BUDDHA - - NOCLIP2')}
  }

  /// What a player asks for in one tic.
  struct UserCmd native {
    uint Buttons;
    int16 Pitch, Yaw, Roll, ForwardMove, SideMove, UpMove;
  }

  struct PlayerClass native {
    class<Actor> Type;
    uint Flags;
    Array<int> Skins;
    bool CheckSkin(int skin) { return Skins.Find(skin) < Skins.Size(); }
    native void EnumColorsets(out Array<int> data);
    native Name GetColorsetName(int setnum);
  }

  /// Each player class has its base skin. Skins of packages are not read.
  struct PlayerSkin native {
    readonly String SkinName, Face;
    readonly uint8 Gender, Range0Start, Range0End;
    readonly bool OtherGame;
    readonly Vector2 Scale;
    readonly int Sprite, CrouchSprite, NameSpc;
  }

  /// TEAMINFO is not read, so there are none.
  struct Team native {
    const NoTeam = 255;
    const Max = 16;
    String mName;
  }

  /// Only the first player is in the game. It gets the buttons, and stays where scripts put it.
  struct PlayerInfo native play {
    PlayerPawn mo;
    Actor Camera, Attacker;
    class<PlayerPawn> Cls;
    uint8 PlayerState;
    UserCmd Cmd;
    /// \`Cmd\` before scripts changed it.
    readonly UserCmd Original_Cmd;
    readonly uint Buttons;
    /// Of the tic before.
    uint OldButtons, Original_OldButtons;
    Weapon ReadyWeapon, PendingWeapon;
    int Health, Cheats, CurrentPlayerClass, KillCount, ItemCount, SecretCount, FragCount, Frags[MAXPLAYERS];
    int DamageCount, BonusCount, PoisonCount, ExtraLight, FixedColormap, FixedLightLevel, JumpTics, MorphTics, Refire, WeaponState;
    float FOV, DesiredFOV;
    double ViewZ, ViewHeight, DeltaViewHeight, Bob, CrouchFactor, CrouchOffset;
    Vector2 Vel;
    bool OnGround, AttackDown, UseDown;
    String LogText;

    clearscope String GetUserName(uint charLimit = 0) const {
      String text = CVar.FindCVar('name').GetString();
      return charLimit ? text.Left(charLimit) : text;
    }

    clearscope int GetTeam() const { return Team.NoTeam; }
    clearscope int GetGender() const { return GENDER_MALE; }
    clearscope int GetSkin() const { return CurrentPlayerClass; }
    clearscope int GetPlayerClassNum() const { return CurrentPlayerClass; }
    clearscope bool IsTotallyFrozen() const { return (Cheats & CF_TOTALLYFROZEN) || (mo && mo.IsFrozen()); }
    void SetFOV(float fov) { self.FOV = DesiredFOV = fov; }
    void SetLogText(String text) { LogText = text; }

    void Uncrouch() {
      CrouchFactor = 1;
      CrouchOffset = 0;
    }

    hidden static int HeldButtons() ${({ controls }) => controls.state.held | controls.state.pressed}
    hidden static void ListClasses(Array<class<Actor> > classes) ${listPlayerClasses}

    hidden static void CreateAll() {
      Array<class<Actor> > classes;
      ListClasses(classes);
      if (classes.Size() == 0) classes.Push("DoomPlayer");
      for (int i = 0; i < classes.Size(); i++) {
        let listed = new("PlayerClass");
        listed.Type = classes[i];
        listed.Skins.Push(i);
        PlayerClasses.Push(listed);
        let skin = new("PlayerSkin");
        let model = GetDefaultByType(classes[i]);
        skin.SkinName = "Base";
        skin.Face = "STF";
        skin.Scale = model.Scale;
        if (model.FindState("Spawn")) skin.Sprite = int(model.FindState("Spawn").sprite);
        PlayerSkins.Push(skin);
      }
      for (int i = 0; i < MAXPLAYERS; i++) {
        let player = new("PlayerInfo");
        player.Cmd = new("UserCmd");
        player.Original_Cmd = new("UserCmd");
        player.SetFOV(90);
        player.CrouchFactor = 1;
        player.FixedColormap = player.FixedLightLevel = -1;
        Players[i] = player;
      }
      WP_NOCHANGE = new("Weapon");
      Players[0].Cls = (class<PlayerPawn>)(classes[0]);
      Players[0].PendingWeapon = WP_NOCHANGE;
      PlayerInGame[0] = true;
    }

    hidden void TakeButtons() {
      OldButtons = Cmd.Buttons;
      Original_OldButtons = Original_Cmd.Buttons;
      int held = HeldButtons();
      // A pad has one left and one right, and scripts read either the turning or the sidestepping ones.
      if (held & BT_LEFT) held |= BT_MOVELEFT;
      if (held & BT_RIGHT) held |= BT_MOVERIGHT;
      Buttons = Cmd.Buttons = Original_Cmd.Buttons = held;
      Cmd.ForwardMove = Original_Cmd.ForwardMove = (held & BT_FORWARD ? 6400 : 0) - (held & BT_BACK ? 6400 : 0);
      Cmd.SideMove = Original_Cmd.SideMove = (held & BT_MOVERIGHT ? 6144 : 0) - (held & BT_MOVELEFT ? 6144 : 0);
    }
  }

  /// A player's actor. It does not walk, and does not fire.
  class PlayerPawn : Actor {
    double ViewHeight, JumpZ, AttackZOffset, UseRange, ViewBob, ForwardMove1, ForwardMove2, SideMove1, SideMove2;
    int MaxHealth, RunHealth;
    meta String DisplayName;
    hidden String startItems, startItemsOwner;

    ${properties('ViewHeight JumpZ AttackZOffset UseRange ViewBob MaxHealth RunHealth DisplayName', 'Player.')}
    property Player.StartItem ${startItem}

    Default {
      Health 100; Radius 16; Height 56; Mass 100; Speed 1; PainChance 255;
      Player.ViewHeight 41; Player.JumpZ 8; Player.AttackZOffset 8; Player.UseRange 64; Player.ViewBob 1;
      +SOLID +SHOOTABLE +DROPOFF +PICKUP +NOTDMATCH +FRIENDLY +SLIDESONWALLS +CANPASS +CANPUSHWALLS +FLOORCLIP +TELESTOMP
    }

    override void BeginPlay() {
      Super.BeginPlay();
      ChangeStatNum(STAT_PLAYER);
    }

    /// Called in each tic before \`WorldTick\`.
    virtual void PlayerThink() {
      if (!Player) return;
      Player.OnGround = Pos.z <= FloorZ;
      if (Player.PlayerState == PST_DEAD) DeathThink();
      else HandleMovement();
      CalcHeight();
      if (Player.PendingWeapon != WP_NOCHANGE) Player.ReadyWeapon = Player.PendingWeapon;
      Player.PendingWeapon = WP_NOCHANGE;
    }

    /// Calls \`MovePlayer\` and \`CheckJump\`, which do nothing unless a class overrides them.
    virtual void HandleMovement() {
      MovePlayer();
      CheckJump();
    }

    virtual void MovePlayer() {}
    virtual void CheckJump() {}
    virtual void DeathThink() {}
    virtual void CalcHeight() { Player.ViewZ = Pos.z + Player.ViewHeight; }

    hidden static class<Inventory> DeclaredItem(String text) ${declaredItem}

    virtual void GiveDefaultInventory() {
      Array<String> words;
      startItems.Split(words, " ", TOK_SKIPEMPTY);
      for (int i = 0; i + 1 < words.Size(); i += 2) GiveInventory(DeclaredItem(words[i]), words[i + 1].ToInt());
    }

    virtual clearscope int GetMaxHealth(bool withupgrades = false) const {
      return (MaxHealth > 0 ? MaxHealth : DEH.MaxHealth) + (withupgrades ? Stamina : 0);
    }
  }

  /// Has no weapons.
  class DoomPlayer : PlayerPawn {
    Default { Player.DisplayName "Marine"; }
    States {
    Spawn:
      PLAY A -1;
      Loop;
    See:
    Missile:
    Melee:
    Pain:
      PLAY A 4;
      Goto Spawn;
    Death:
    XDeath:
      PLAY N -1;
      Stop;
    }
  }

  extend class Actor {
    /// 0 for an actor that is no player's.
    clearscope int PlayerNumber() const ${({ vm }, self: Instance) => Math.max(0, vm.globals.get<List>('Players').values.indexOf(self.get<Instance>('Player')))}
  }

  extend struct Globals {
    play PlayerInfo Players[MAXPLAYERS];
    readonly bool PlayerInGame[MAXPLAYERS];
    readonly int ConsolePlayer, Net_Arbitrator;
    readonly Array<PlayerClass> PlayerClasses;
    readonly Array<PlayerSkin> PlayerSkins;
    readonly Array<Team> Teams;
    /// As \`PendingWeapon\`: no change is asked for.
    readonly Weapon WP_NOCHANGE;
  }`;
