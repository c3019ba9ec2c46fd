import test from 'ava';
import { recordingStorage } from '../../helpers/toy-session.js';
import { onLoad, say, startGame } from './rig.js';

const tells = (name, parameter = '') => `override void ${name}(${parameter}) { Console.Printf("${name}"); }`;

test('a start and a frame call a handler in the order of the engine', (t) => {
  const game = startGame(`
    class Ticker : Thinker { ${tells('PostBeginPlay')} ${tells('Tick')} }
    class Main : EventHandler {
      override void OnRegister() { Console.Printf("OnRegister"); new("Ticker"); }
      ${['WorldTick', 'UiTick', 'PostUiTick'].map((name) => tells(name)).join('')}
      ${tells('PlayerEntered', 'PlayerEvent e')} ${tells('WorldLoaded', 'WorldEvent e')} ${tells('NetworkProcess', 'ConsoleEvent e')}
      ${tells('RenderUnderlay', 'RenderEvent e')} ${tells('RenderOverlay', 'RenderEvent e')}
    }`);
  t.is(
    game.run('netevent go | wait 1').join(' '),
    'OnRegister PlayerEntered WorldLoaded NetworkProcess UiTick WorldTick PostBeginPlay Tick PostUiTick RenderUnderlay RenderOverlay',
  );
});

test('handlers hear of spawning in order, and of destruction and input in reverse', (t) => {
  const game = startGame(`
    class Mote : Actor { override void OnDestroy() { Console.Printf("OnDestroy"); } }
    class Talker: EventHandler {
      override void WorldThingSpawned(WorldEvent e) { if (e.Thing is "Mote") ${say('GetClassName()', '"spawned"')} }
      override void WorldThingDestroyed(WorldEvent e) { ${say('GetClassName()', '"destroyed"')} }
      override bool InputProcess(InputEvent e) {
        if (e.Type == InputEvent.Type_KeyDown) ${say('GetClassName()', 'e.KeyScan')}
        return e.KeyScan == InputEvent.Key_F5;
      }
    }
    class First : Talker {
      Actor kept;
      override void WorldLoaded(WorldEvent e) { Actor.Spawn("Mote").Destroy(); kept = Actor.Spawn("Mote"); }
      override void WorldTick() { if (level.time == 1) kept.Destroy(); }
    }
    class Second : Talker {}`);
  t.deepEqual(game.run('wait 1'), ['OnDestroy', 'First spawned', 'Second spawned']);
  t.deepEqual(game.run('wait 1'), ['OnDestroy', 'Second destroyed', 'First destroyed']);
  t.deepEqual(game.run('key F4 F5 | wait 1'), ['Second 62', 'First 62', 'Second 63']);
});

test('events from commands and from scripts carry their name, numbers and origin', (t) => {
  const hears = (name) =>
    `override void ${name}(ConsoleEvent e) { ${say(`"${name}"`, 'level.time', 'e.Name', 'e.Args[0]', 'e.Args[2]', 'e.Player', 'e.IsManual')} }`;
  const game = startGame(`class Main : EventHandler {
    ${['NetworkProcess', 'ConsoleProcess', 'InterfaceProcess'].map(hears).join('')}
    override void WorldTick() { if (level.time == 0) SendNetworkEvent("später", 4); }
  }`);
  t.deepEqual(game.run('netevent test:Suite -1 2 0x10 | event local | interfaceevent "two words" | wait 2'), [
    'ConsoleProcess 0 local 0 0 -1 1',
    'InterfaceProcess 0 two words 0 0 -1 1',
    'NetworkProcess 0 test:Suite -1 16 0 1',
    'NetworkProcess 1 später 4 0 0 0',
  ]);
  t.throws(() => game.run('netevent go fast'), { message: /'fast' is not a whole number; usage: netevent NAME/ });
});

const CVARINFO = `server int lives = 3; user float gain = 0.1; nosave string motto = "hi"; server color tint = "ff 80 00";
  server noarchive bool cheating;`;

test('CVars convert between types, and are read by name', (t) => {
  const source = onLoad(`
    let c = CVar.FindCVar("LIVES");
    ${say('c.GetString()', 'CVar.GetCVar("gain", players[0]).GetString()', 'CVar.FindCVar("tint").GetInt()', '!CVar.FindCVar("nothing")')}
    c.SetString("7 more"); CVar.FindCVar("motto").SetInt(5); CVar.FindCVar("cheating").SetFloat(0.5);
    ${say('lives', 'motto', 'cheating', 'c.GetDefaultInt()')}`);
  t.deepEqual(startGame(source, { files: { CVARINFO } }).run('wait 1'), ['3 0.1 16744448 1', '7 5 1 3']);
});

test('the cvar command works before the first tic, and names what is wrong', (t) => {
  const game = startGame(onLoad(say('lives', 'motto')), { files: { CVARINFO } });
  t.deepEqual(game.run('cvar lives 9 | cvar Motto "a  b" c | wait 1'), ['9 a  b c']);
  t.deepEqual(game.run('cvar live 1 | cvar lives many | wait 1'), [
    "no CVar is named 'live'; did you mean 'lives'?",
    "'many' is not a value for the int CVar lives",
  ]);
});

test('archived CVars are stored, and a file of this version opens', (t) => {
  const source = onLoad(say('lives', 'cheating'));
  const disk = recordingStorage();
  startGame(source, { files: { CVARINFO }, disk }).run('cvar lives 5 | cvar cheating 1 | wait 1');
  const VERSION_1 = '{"version":1,"cvars":[["lives","5"]]}';
  t.is(Buffer.from(disk.files.get('cvars.json')).toString(), VERSION_1);
  const stored = new Map([['cvars.json', Buffer.from(VERSION_1)]]);
  t.deepEqual(startGame(source, { files: { CVARINFO }, stored }).run('wait 1'), ['5 0']);
});

for (const [file, cause] of [
  ['{"version":2}', 'comes from a newer halfblock'],
  ['{"vers', 'is damaged'],
]) {
  test(`a file of CVars that ${cause} is named and kept`, (t) => {
    const disk = recordingStorage([['cvars.json', Buffer.from(file)]]);
    const game = startGame(onLoad(say('lives')), { files: { CVARINFO }, stored: new Map(disk.files), disk });
    t.deepEqual(game.run('cvar lives 4 | wait 1'), [
      `the stored file cvars.json ${cause}; it is left as it is, and CVars are not kept`,
      '4',
    ]);
    t.deepEqual(disk.calls, []);
  });
}

test('KEYCONF gives aliases and bindings, and an alias without end is stopped', (t) => {
  const KEYCONF =
    'alias cheer "netevent cheer %1; toggle cheating"\ndefaultbind K "cheer 2"\nalias again "again; again"';
  const source = `class Main : EventHandler { override void NetworkProcess(ConsoleEvent e) { ${say('e.Args[0]', 'cheating')} } }`;
  const game = startGame(source, { files: { KEYCONF, CVARINFO } });
  t.deepEqual(game.run('console cheer 1 | wait 1 | key k | wait 1'), ['1 1', '2 0']);
  t.deepEqual(game.run('console again | console noclip | wait 1'), [
    "'again' leads to more than the limit of 1000 commands",
    "the console command 'noclip' is not supported by halfblock",
  ]);
});

test('the stand-in player gets the buttons', (t) => {
  const game = startGame(`class Main : EventHandler { override void WorldTick() {
    let p = players[consoleplayer];
    ${say('!!(p.cmd.buttons & BT_ATTACK)', '!!(p.oldbuttons & BT_ATTACK)', 'p.cmd.forwardmove', 'p.mo.health', 'playeringame[1]')}
  } }`);
  t.deepEqual(game.run('press a+up | wait 1'), ['1 0 6400 100 0', '0 1 0 100 0', '0 0 0 100 0']);
});

test('lumps and texts are found across packages', (t) => {
  const source = onLoad(`
    for (int at = Wads.FindLump("notes"); at >= 0; at = Wads.FindLump("notes", at + 1)) ${say('Wads.ReadLump(at)')}
    ${say('Wads.ReadLump(Wads.CheckNumForFullName("Data/A.json"))', 'Wads.CheckNumForFullName("../data/a.json")')}
    ${say('StringTable.Localize("$hello")', 'StringTable.Localize("$ABSENT")', 'StringTable.Localize("hello")')}`);
  const files = { 'notes.txt': 'one', 'data/a.json': '{}', LANGUAGE: '[enu] HELLO = "old";' };
  const game = startGame(source, { files, mods: [{ NOTES: 'two', LANGUAGE: '[default] HELLO = "Grüße";' }] });
  t.deepEqual(game.run('wait 1'), ['one', 'two', '{} -1', 'Grüße ABSENT hello']);
});

test('a handler that MAPINFO names and nobody defines is an error at its place', (t) => {
  const files = { MAPINFO: 'GameInfo { AddEventHandlers = "Mian" }' };
  const { diagnostics } = t.throws(() => startGame(onLoad(''), { files }));
  t.like(diagnostics, [
    { message: "the class 'Mian' does not exist; did you mean 'Main'?", at: { file: { name: 'MAPINFO' } } },
  ]);
});
