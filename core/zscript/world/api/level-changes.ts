import { api } from '../../api/declare.js';
import type { ScriptClass } from '../../lang/symbols.js';
import { listMaps } from '../../package/maps/read-map.js';
import { fromByteString, toByteString } from '../../vm/byte-text.js';
import { Abort, type Instance, type List } from '../../vm/values.js';
import { assign, featuresOf, fillList, loadDescription, loadGeometry } from '../level-loader.js';
import type { World } from '../world.js';

/** Starts of players, which spawn nothing by themselves. */
const STARTS = [1, 2, 3, 4, 11, 4001, 4002, 4003, 4004];
const MAP_SPOT = 9001;

function load(world: World, level: Instance): void {
  loadDescription(world, level);
  const map = world.level?.map;
  if (!map) return;
  loadGeometry(world, level, map);
  const features = featuresOf(map);
  if (features.length === 0) return;
  world.vm.log('halfblock', 'warning', `${map.name} has ${features.join(' and ')}, which halfblock does not set up`);
}

function choose(world: World, name: string): boolean {
  const wanted = fromByteString(name).toUpperCase();
  if (wanted !== world.mapName && !listMaps(world.assets.contents.lumps).has(wanted)) return false;
  if (wanted === '' && world.mapName === '') return true;
  world.assets.usable(
    () => world.assets.map(wanted),
    (message) => {
      throw new Abort(message);
    },
  );
  world.mapName = wanted;
  return true;
}

function classOfThing({ vm, assets }: World, editorNumber: number): ScriptClass | undefined {
  const name =
    assets.contents.mapInfo.editorNumbers.get(editorNumber)?.text ?? (editorNumber === MAP_SPOT ? 'MapSpot' : '');
  const type = vm.findClass(name);
  return type?.extends(vm.findClass('Actor')!) && !type.undeclaredBase && !type.isAbstract ? type : undefined;
}

function listThings(world: World, list: List): void {
  const { vm, level } = world;
  if (!level) return;
  let standIns = 0;
  for (const [index, thing] of level.map.things.entries()) {
    if (!thing.appears || STARTS.includes(thing.type)) continue;
    const type = classOfThing(world, thing.type);
    if (!type) standIns++;
    const created = assign(vm.create('ThingPlace'), {
      index,
      type: type ?? vm.findClass('MapThing')!,
      editorNumber: thing.type | 0,
      pos: [thing.x, thing.y, thing.z],
      angle: thing.angle | 0,
      tid: thing.tid | 0,
      special: thing.special | 0,
      isAmbush: Number(thing.isAmbush),
      isDormant: Number(thing.isDormant),
    });
    fillList(
      created,
      'args',
      thing.args.map((arg) => arg | 0),
    );
    list.values.push(created);
  }
  if (standIns === 0) return;
  const { name, vertexes, lines, sides, sectors, things } = level.map;
  const counts = Object.entries({ vertexes, lines, sides, sectors, things }).map(
    ([kind, parts]) => `${parts.length} ${kind}`,
  );
  vm.log(
    'halfblock',
    'warning',
    `${name} has ${counts.join(', ')}; ${standIns} things whose classes halfblock lacks stand still as MapThing actors`,
  );
}

/** The `user_` keys of a UDMF thing set the fields of those names. */
function setUserFields({ level }: World, actor: Instance, index: number): void {
  for (const [key, value] of level?.map.things[index]?.properties ?? []) {
    const field = key.startsWith('user_')
      ? actor.type.fields.find(({ name }) => name.toLowerCase() === key)
      : undefined;
    const kind = field?.type.kind;
    if (kind === 'string') actor.values[field!.slot] = toByteString(String(value));
    else if (kind === 'int') actor.values[field!.slot] = Number(value) | 0;
    else if (kind === 'float') actor.values[field!.slot] = Number(value) || 0;
    else if (kind === 'bool') actor.values[field!.slot] = Number(Boolean(value));
  }
}

export const levelChanges = api<World>('Level data: changing levels')`
  extend struct LevelLocals {
    hidden bool isLeaving;
    hidden String destination;

    /// Leaves the level when this tic is over. The game ends if no map has that name.
    play void ChangeLevel(String levelname, int position = 0, int flags = 0, int skill = -1) {
      isLeaving = true;
      destination = levelname;
    }

    play void ExitLevel(int position, bool keepFacing) { ChangeLevel(NextMap); }
    play void SecretExitLevel(int position) { ChangeLevel(NextSecretMap != "" ? NextSecretMap : NextMap); }
    native static void WorldDone();
  }

  hidden struct ThingPlace native {
    class<Actor> type;
    Vector3 pos;
    int index, editorNumber, angle, tid, special, args[5];
    bool isAmbush, isDormant;
  }

  hidden struct Levels {
    static void Load(LevelLocals level) ${load}
    static bool Choose(String map) ${choose}
    static void ListThings(Array<ThingPlace> list) ${listThings}
    static void SetUserFields(Actor thing, int index) ${setUserFields}

    static void Enter(bool isNewGame) {
      Load(Level);
      GameState = GS_LEVEL;
      Handlers.RegisterListed(false);
      if (isNewGame) Handlers.NewGame();
      if (Level.Music != "") S_ChangeMusic(Level.Music);
      Array<ThingPlace> places;
      ListThings(places);
      for (int i = 0; i < places.Size(); i++) SpawnThing(places[i]);
      PlacePlayer(Players[0]);
      Handlers.PlayerEntered(new("PlayerEvent"));
      Handlers.WorldLoaded(new("WorldEvent"));
    }

    static void SpawnThing(ThingPlace place) {
      let thing = Actor.Construct(Actor.GetReplacement(place.type), (place.pos.xy, Actor.ONFLOORZ));
      thing.SetZ(thing.bSpawnCeiling ? thing.CeilingZ - thing.Height - place.pos.z : thing.FloorZ + place.pos.z);
      thing.SpawnPoint = place.pos;
      thing.Angle = place.angle;
      thing.SpawnAngle = place.angle;
      thing.Special = place.special;
      for (int i = 0; i < 5; i++) if (place.args[i]) thing.Args[i] = place.args[i];
      if (place.isAmbush) thing.bAmbush = true;
      if (thing is "MapThing") MapThing(thing).EditorNumber = place.editorNumber;
      thing.ChangeTid(place.tid);
      SetUserFields(thing, place.index);
      thing.BeginPlay();
      thing.Count(1);
      if (place.isDormant && !thing.bDestroyed) thing.Deactivate(null);
    }

    static void PlacePlayer(PlayerInfo player) {
      Vector3 start;
      int angle;
      [start, angle] = Level.PickPlayerStart(0);
      bool isNew = !player.mo;
      if (isNew) {
        player.mo = PlayerPawn(Actor.Spawn(player.Cls, (start.xy, Actor.ONFLOORZ)));
        player.mo.Player = player;
        player.Health = player.mo.Health;
        player.PlayerState = PST_LIVE;
        player.ViewHeight = player.mo.ViewHeight;
        player.mo.GiveDefaultInventory();
      }
      let pawn = player.mo;
      player.Camera = pawn;
      player.KillCount = player.ItemCount = player.SecretCount = 0;
      pawn.SetOrigin(start, false);
      pawn.SetZ(pawn.FloorZ);
      pawn.Angle = angle;
      pawn.CalcHeight();
      for (let item = pawn.Inv; item && !isNew; item = item.Inv) item.Travelled();
      Handlers.PlayerSpawned(new("PlayerEvent"));
    }

    // Returns whether the game goes on.
    static bool Change() {
      let e = new("WorldEvent");
      e.NextMap = Level.destination;
      Handlers.WorldUnloaded(e);
      if (Level.destination == "" || !Choose(Level.destination)) {
        Engine.End();
        return false;
      }
      Handlers.UnregisterOfLevel();
      PlayerPawn pawn = Players[0].PlayerState == PST_LIVE ? Players[0].mo : null;
      Array<Thinker> all;
      Thinkers.ListAll(all);
      for (int i = 0; i < all.Size(); i++) {
        let member = all[i];
        if (!member) continue;
        let item = Inventory(member);
        bool travels = member.statNumber == Thinker.STAT_STATIC || member == pawn || (item && pawn && item.Owner == pawn);
        // The handlers hear nothing of what goes with its level.
        if (!travels) member.hasBegun = false;
        if (!travels) member.Destroy();
        else if (member is "Actor") Actor(member).LeaveSector();
        if (travels && member is "Actor") Actor(member).CurSector = null;
      }
      int totalTime = Level.TotalTime;
      Level = new("LevelLocals");
      Level.TotalTime = totalTime;
      Enter(false);
      return true;
    }
  }`;
