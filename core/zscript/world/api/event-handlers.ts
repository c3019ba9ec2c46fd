import { api } from '../../api/declare.js';
import type { ScriptClass } from '../../lang/symbols.js';
import type { List } from '../../vm/values.js';
import type { World } from '../world.js';

/** Each class once: those of the game, then those of the current map. */
function listHandlers({ assets, vm, mapName }: World, classes: List<ScriptClass>): void {
  const { eventHandlers, maps } = assets.contents.mapInfo;
  const names = [...eventHandlers, ...(maps.get(mapName)?.settings.get('eventhandlers') ?? [])];
  classes.values.push(...new Set(names.flatMap(({ text }) => vm.findClass(text) ?? [])));
}

/** Statements that call every handler, first to last. One that was destroyed reads as null. */
function each(call: string): string {
  return `for (int i = 0; i < eventHandlers.Size(); i++) { let handler = eventHandlers[i]; if (handler) handler.${call}; }`;
}

function eachBackwards(call: string): string {
  return `for (int i = eventHandlers.Size() - 1; i >= 0; i--) { let handler = eventHandlers[i]; if (handler) handler.${call}; }`;
}

export const eventHandlers = api<World>('Event handlers')`
  struct WorldEvent native play {
    readonly bool IsSaveGame, IsReopen;
    /// For \`WorldUnloaded\`.
    readonly String NextMap;
    readonly Actor Thing, Inflictor, DamageSource;
    readonly int Damage, DamageFlags;
    readonly Name DamageType;
    readonly double DamageAngle;
    readonly Line ActivatedLine;
    readonly int ActivationType;
    /// Clear it in \`WorldLinePreActivated\` to stop the activation.
    bool ShouldActivate;
    readonly Line DamageLine;
    readonly Sector DamageSector;
    readonly int DamageLineSide;
    readonly Vector3 DamagePosition;
    readonly bool DamageIsRadius;
    int NewDamage;
    readonly State CrushedState;
  }

  struct PlayerEvent native play {
    readonly int PlayerNumber;
    readonly bool IsReturn;
  }

  struct RenderEvent native ui {
    readonly Vector3 ViewPos;
    readonly double ViewAngle, ViewPitch, ViewRoll;
    /// Always 1, since one frame is drawn for each tic.
    readonly double FracTic;
    readonly Actor Camera;
  }

  struct ConsoleEvent native {
    /// -1, except in \`NetworkProcess\`.
    readonly int Player;
    readonly String Name;
    readonly int Args[3];
    /// True when a play command or a key sent it.
    readonly bool IsManual;
  }

  struct ReplaceEvent native {
    readonly class<Actor> Replacee;
    class<Actor> Replacement;
    /// Keeps the replacement from being replaced in turn.
    bool IsFinal;
  }

  struct ReplacedEvent native {
    class<Actor> Replacee;
    readonly class<Actor> Replacement;
    bool IsFinal;
  }

  /// A handler that lasts for the whole game. It exists only if MAPINFO names it.
  class StaticEventHandler play {
    /// Handlers run by rising order, the static ones first.
    readonly int Order;
    /// Gets \`UiProcess\` in place of \`InputProcess\`, and keeps the buttons from the player.
    bool IsUiProcessor;
    /// Also gets the mouse in \`UiProcess\`.
    bool RequireMouse;
    hidden bool isRegistered;

    /// The static handler of exactly that class.
    static clearscope StaticEventHandler Find(class<StaticEventHandler> type) { return Handlers.Find(type, true); }

    /// Works only in \`OnRegister\`.
    void SetOrder(int order) { if (!isRegistered) self.Order = order; }

    virtual void OnRegister() {}
    virtual void OnUnregister() {}
    virtual void OnEngineInitialize() {}
    virtual void NewGame() {}
    virtual void WorldLoaded(WorldEvent e) {}
    virtual void WorldUnloaded(WorldEvent e) {}
    virtual void WorldTick() {}
    virtual void WorldThingSpawned(WorldEvent e) {}
    virtual void WorldThingDamaged(WorldEvent e) {}
    virtual void WorldThingDied(WorldEvent e) {}
    virtual void WorldThingRevived(WorldEvent e) {}
    virtual void WorldThingDestroyed(WorldEvent e) {}
    virtual void WorldLinePreActivated(WorldEvent e) {}
    virtual void WorldLineActivated(WorldEvent e) {}
    virtual void PlayerEntered(PlayerEvent e) {}
    virtual void PlayerSpawned(PlayerEvent e) {}
    virtual void PlayerDied(PlayerEvent e) {}
    virtual void CheckReplacement(ReplaceEvent e) {}
    virtual void CheckReplacee(ReplacedEvent e) {}
    virtual void NetworkProcess(ConsoleEvent e) {}
    virtual ui void ConsoleProcess(ConsoleEvent e) {}
    virtual ui void InterfaceProcess(ConsoleEvent e) {}
    /// Return true to keep the event from earlier handlers and from the key bindings.
    virtual ui bool InputProcess(InputEvent e) { return false; }
    virtual ui bool UiProcess(UiEvent e) { return false; }
    virtual ui void UiTick() {}
    virtual ui void PostUiTick() {}
    virtual ui void RenderUnderlay(RenderEvent e) {}
    virtual ui void RenderOverlay(RenderEvent e) {}
    /// Never called, like the five below: nothing here causes them.
    virtual void WorldThingGround(WorldEvent e) {}
    virtual void WorldSectorDamaged(WorldEvent e) {}
    virtual void WorldLineDamaged(WorldEvent e) {}
    virtual void WorldLightning(WorldEvent e) {}
    virtual void PlayerRespawned(PlayerEvent e) {}
    virtual void PlayerDisconnected(PlayerEvent e) {}
  }

  /// A handler that is made anew for each level.
  class EventHandler : StaticEventHandler {
    /// The level's handler of exactly that class.
    static clearscope StaticEventHandler Find(class<StaticEventHandler> type) { return Handlers.Find(type, false); }

    /// Reaches \`NetworkProcess\` when the next tic begins.
    static clearscope void SendNetworkEvent(String name, int arg1 = 0, int arg2 = 0, int arg3 = 0) {
      networkEvents.Push(Handlers.NewConsoleEvent(0, name, arg1, arg2, arg3, false));
    }

    /// Reaches \`InterfaceProcess\` at once.
    static clearscope void SendInterfaceEvent(int playerNum, String name, int arg1 = 0, int arg2 = 0, int arg3 = 0) {
      if (playerNum == ConsolePlayer) Handlers.InterfaceProcess(Handlers.NewConsoleEvent(-1, name, arg1, arg2, arg3, false));
    }
  }

  extend struct Globals {
    hidden Array<StaticEventHandler> eventHandlers;
    hidden Array<ConsoleEvent> networkEvents;
  }

  hidden struct Handlers {
    static void ListClasses(Array<class<StaticEventHandler> > classes) ${listHandlers}

    static void RegisterListed(bool areStatic) {
      Array<class<StaticEventHandler> > classes;
      ListClasses(classes);
      int first = eventHandlers.Size();
      for (int i = 0; i < classes.Size(); i++) {
        bool isOfLevel = classes[i] is "EventHandler";
        if (isOfLevel == areStatic) continue;
        let handler = StaticEventHandler(new(classes[i]));
        handler.OnRegister();
        handler.isRegistered = true;
        int place = first;
        while (place < eventHandlers.Size() && !(eventHandlers[place] && eventHandlers[place].Order > handler.Order)) place++;
        eventHandlers.Insert(place, handler);
      }
    }

    static void UnregisterOfLevel() {
      for (int i = 0; i < eventHandlers.Size();) {
        let handler = eventHandlers[i];
        if (handler && !(handler is "EventHandler")) {
          i++;
          continue;
        }
        eventHandlers.Delete(i);
        if (!handler) continue;
        handler.OnUnregister();
        handler.Destroy();
      }
    }

    static StaticEventHandler Find(class<StaticEventHandler> type, bool isStatic) {
      for (int i = 0; i < eventHandlers.Size(); i++) {
        let handler = eventHandlers[i];
        if (handler && handler.GetClass() == type && (handler is "EventHandler") != isStatic) return handler;
      }
      return null;
    }

    static ConsoleEvent NewConsoleEvent(int player, String text, int arg1, int arg2, int arg3, bool isManual) {
      let e = new("ConsoleEvent");
      e.Player = player;
      e.Name = text;
      e.Args[0] = arg1;
      e.Args[1] = arg2;
      e.Args[2] = arg3;
      e.IsManual = isManual;
      return e;
    }

    static WorldEvent NewWorldEvent(Actor thing) {
      let e = new("WorldEvent");
      e.Thing = thing;
      return e;
    }

    static void DeliverNetworkEvents() {
      if (networkEvents.Size() == 0) return;
      Array<ConsoleEvent> due;
      due.Move(networkEvents);
      for (int next = 0; next < due.Size(); next++) ${each('NetworkProcess(due[next])')}
    }

    static void Render(Actor camera) {
      let e = new("RenderEvent");
      e.FracTic = 1;
      e.Camera = camera;
      if (camera) {
        e.ViewPos = (camera.Pos.xy, camera.Player ? camera.Player.ViewZ : camera.Pos.z + camera.GetCameraHeight());
        e.ViewAngle = camera.Angle;
        e.ViewPitch = camera.Pitch;
        e.ViewRoll = camera.Roll;
      }
      ${each('RenderUnderlay(e)')}
      ${each('RenderOverlay(e)')}
    }

    static void NewGame() { ${each('NewGame()')} }
    static void WorldTick() { ${each('WorldTick()')} }
    static void UiTick() { ${each('UiTick()')} }
    static void PostUiTick() { ${each('PostUiTick()')} }
    static void WorldUnloaded(WorldEvent e) { ${eachBackwards('WorldUnloaded(e)')} }
    static void WorldThingDestroyed(WorldEvent e) { ${eachBackwards('WorldThingDestroyed(e)')} }
    ${Object.entries({
      WorldEvent:
        'WorldLoaded WorldThingSpawned WorldThingDamaged WorldThingDied WorldThingRevived WorldLinePreActivated WorldLineActivated',
      PlayerEvent: 'PlayerEntered PlayerSpawned PlayerDied',
      ConsoleEvent: 'ConsoleProcess InterfaceProcess',
      ReplaceEvent: 'CheckReplacement',
      ReplacedEvent: 'CheckReplacee',
    })
      .flatMap(([type, names]) =>
        names.split(' ').map((name) => `static void ${name}(${type} e) { ${each(`${name}(e)`)} }`),
      )
      .join('\n')}
  }`;
