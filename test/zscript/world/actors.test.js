import test from 'ava';
import { onLoad, say, startGame } from './rig.js';

const NAMED = `class Named : Thinker {
  String label;
  static Named Make(String label, int stat = STAT_DEFAULT) { let made = new("Named"); made.label = label; made.ChangeStatNum(stat); return made; }
  override void Tick() {
    Console.Printf("%s", label);
    if (label == "parent" && level.time == 1) Make("child", STAT_USER);
  }
}`;

test('thinkers tick by stat number, the old before the new, and never below 32', (t) => {
  const body =
    'Named.Make("parent"); Named.Make("early", Thinker.STAT_USER); Named.Make("still", Thinker.STAT_STATIC);';
  const game = startGame(onLoad(body, NAMED));
  t.deepEqual(
    [1, 2, 3].map(() => game.run('wait 1').join(' ')),
    ['early parent', 'early parent child', 'early child parent'],
  );
});

test('an iterator goes on when thinkers are destroyed under it', (t) => {
  const body = `
    Named.Make("a"); let b = Named.Make("b"); Named.Make("c"); Named.Make("kept", Thinker.STAT_INFO);
    let all = ThinkerIterator.Create("Named");
    for (let next = Named(all.Next()); next; next = Named(all.Next())) { ${say('next.label')} next.Destroy(); b.Destroy(); }
    ${say('Named(ThinkerIterator.Create("Named", Thinker.STAT_INFO).Next()).label')}`;
  t.deepEqual(startGame(onLoad(body, NAMED)).run('wait 1'), ['a', 'c', 'kept']);
});

test('states take their time, chain without it, jump, and end the actor', (t) => {
  const actor = `class Fuse : Actor {
    Default { +NOINTERACTION }
    void Tell(String word) { ${say('level.time', 'word', 'frame', 'pos.x')} }
    override void OnDestroy() { Tell("gone"); }
    States {
    Spawn:
      FUSE A 2 NoDelay Tell("first");
      FUSE B 0 Tell("instant");
      FUSE C 9 A_JumpIf(true, "Burn.Slowly");
    Burn:
      "####" "#" 3 { Tell("burn"); A_SetTics(1); }
      Stop;
    }
  }`;
  t.deepEqual(startGame(onLoad('Actor.Spawn("Fuse").vel.x = 1;', actor)).run('wait 5'), [
    '0 first 0 1.00000',
    '1 instant 1 2.00000',
    '1 burn 2 2.00000',
    '2 gone 2 3.00000',
  ]);
});

test('states that loop without taking time abort', (t) => {
  const actor = 'class Spin : Actor { States { Spawn: TNT1 A 0; Loop; } }';
  t.throws(() => startGame(onLoad('Actor.Spawn("Spin");', actor)).run('wait 1'), {
    message: /infinite state loop in actor Spin/,
  });
});

test('AllActorClasses has the actors of the packages, in their order', (t) => {
  const body = `foreach (type : AllActorClasses) if (type is "Base") ${say('type.GetClassName()')}
    ${say('AllActorClasses[0].GetClassName()', 'AllClasses.Find("Main") < AllClasses.Size()')}`;
  const classes = 'class Base : Actor abstract {} class Imp2 : DoomImp {} class Child : Base {}';
  t.deepEqual(startGame(onLoad(body, classes)).run('wait 1').slice(-3), ['Base', 'Child', 'Actor 1']);
});

test('a state loads after a class was removed, and AllActorClasses then lacks it', (t) => {
  const [before, after] = ['class Gone : Actor {}', ''].map((source) => startGame(source));
  before.run('wait 1');
  after.session.machine.load(before.session.machine.save());
  t.is(before.value('AllActorClasses.Size()') - after.value('AllActorClasses.Size()'), 1);
});

test('replacement asks the handlers, then follows replaces', (t) => {
  const game = startGame(`
    class A : Actor {} class B : Actor replaces A {} class C : Actor replaces B {} class D : Actor {}
    class Main : EventHandler {
      override void CheckReplacement(ReplaceEvent e) { if (e.Replacee == "D") { e.Replacement = "B"; e.IsFinal = true; } }
      override void WorldLoaded(WorldEvent e) {
        ${say('Actor.Spawn("A").GetClassName()', 'Actor.Spawn("A", replace: ALLOW_REPLACE).GetClassName()', 'Actor.GetReplacement("D").GetClassName()')}
      }
    }`);
  t.deepEqual(game.run('wait 1'), ['A C B']);
});

test('damage goes through factors, pain and death, and tells the handlers', (t) => {
  const game = startGame(`
    class Dummy : Actor {
      Default { Health 30; PainChance 256; DamageFactor 0.5; Monster; }
      States { Spawn: TNT1 A -1; Pain: TNT1 A -1 A_Log("pain"); Death: TNT1 A -1 A_Log("death"); Death.Fire: TNT1 A -1 A_Log("burnt"); Stop; }
    }
    class Main : EventHandler {
      override void WorldThingDamaged(WorldEvent e) { ${say('"took"', 'e.Damage', 'e.Thing.health')} }
      override void WorldThingDied(WorldEvent e) { Console.Printf("died"); }
      override void WorldLoaded(WorldEvent e) {
        let dummy = Actor.Spawn("Dummy");
        dummy.DamageMobj(null, null, 20, 'None');
        dummy.DamageMobj(null, null, 40, 'Fire');
        ${say('level.killed_monsters', 'level.total_monsters', 'dummy.bShootable')}
      }
    }`);
  t.deepEqual(game.run('wait 1'), ['pain', 'took 10 20', 'took 20 0', 'died', 'burnt', '1 1 0']);
});

test('items stack up to their limit, and a weapon brings and spends its ammunition', (t) => {
  const classes = `
    class Bolt : Ammo { Default { Inventory.MaxAmount 10; } }
    class Bow : Weapon { Default { Weapon.AmmoType "Bolt"; Weapon.AmmoGive 4; Weapon.AmmoUse 3; } }`;
  const body = `
    let mo = players[0].mo;
    mo.GiveInventory("Bow", 1);
    let bow = players[0].ReadyWeapon;
    ${say('bow.GetClassName()', 'bow.DepleteAmmo(false)', 'bow.DepleteAmmo(false)', 'mo.CountInv("Bolt")')}
    mo.GiveInventory("Bolt", 50);
    ${say('mo.CountInv("Bolt")')}
    mo.TakeInventory("Bow", 1);
    ${say('!players[0].ReadyWeapon')}`;
  t.deepEqual(startGame(onLoad(body, classes)).run('wait 1'), ['Bow 1 0 1', '10', '1']);
});

test('a custom item runs its states at once, on its holder', (t) => {
  const game = startGame(`class Tonic : CustomInventory {
    int sips;
    Default { Inventory.MaxAmount 5; }
    States {
    Pickup: TNT1 A 5 A_Log("taken"); Stop;
    Use:
      TNT1 A 5 { invoker.sips++; ${say('GetClassName()', 'invoker.sips')} }
      TNT1 A 0 A_JumpIf(invoker.sips == 1, "Kept");
      Stop;
    Kept: TNT1 A 0; Fail;
    }
  }`);
  t.deepEqual(game.run('give Tonic | console use Tonic | wait 1'), ['taken', 'DoomPlayer 1']);
  t.is(game.value('players[0].mo.Inv.Amount'), '1');
  t.deepEqual(game.run('console use Tonic | wait 1'), ['DoomPlayer 2']);
  t.is(game.value('players[0].mo.Inv'), 'null');
});

test('what needs physics says so', (t) => {
  const game = startGame(`class Main : EventHandler { override void WorldTick() {
    if (level.time == 0) Actor.Spawn("Actor").vel.x = 1;
    else players[0].mo.CheckSight(null);
  } }`);
  t.regex(game.run('wait 1')[0], /^Actor moves without \+NOINTERACTION, but halfblock has no physics/);
  t.throws(() => game.run('wait 1'), { message: /Actor.CheckSight/ });
});

test('the thinker list shows each actor with its place and state, and opens to its fields', (t) => {
  const actor = 'class Moth : Actor { int flaps; States { Spawn: MOTH AB 2 { flaps++; } Loop; } }';
  const game = startGame(onLoad('Actor.Spawn("Moth", (3, 4, 0));', actor));
  game.run('wait 2');
  const row = game.session
    .views()
    .find(({ name }) => name === 'Thinkers')
    .rows()
    .at(-1);
  t.regex(row.text, /^Moth @\d+ {2}\(3, 4, 0\) {2}Spawn\+1 MOTH B 2$/);
  t.true(row.children().some(({ text }) => text === 'flaps = 1'));
});
