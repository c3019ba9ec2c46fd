import { api } from '../../api/declare.js';
import { fromByteString, toByteString } from '../../vm/byte-text.js';
import type { Instance, List } from '../../vm/values.js';
import { runLine } from '../commands.js';
import { KEYS, SPECIAL_KEYS } from '../keys.js';
import { assign, fillList } from '../level-loader.js';
import type { World } from '../world.js';
import { counting } from './constants.js';

function nextSignal({ controls, vm }: World): Instance | null {
  const signal = controls.state.signals.shift();
  if (!signal) return null;
  const created = assign(vm.create('InputSignal'), {
    kind: toByteString(signal.kind),
    text: toByteString(signal.text),
  });
  fillList(
    created,
    'numbers',
    signal.numbers.slice(0, 4).map((number) => number | 0),
  );
  return created;
}

function runBinding(world: World, scan: number, isDown: number): void {
  const command = world.bindings.get(scan) ?? '';
  if (isDown) return runLine(world, command);
  const release = `-${command.slice(1)}`;
  const hasRelease =
    world.controls.setButton(command.slice(1), false) || world.assets.contents.console.aliases.has(release);
  if (command.startsWith('+') && hasRelease) runLine(world, release);
}

function keysFor({ bindings }: World, self: Instance, command: string): number[] {
  const wanted = fromByteString(command).toLowerCase();
  const keys = [...bindings].filter(([, bound]) => bound.toLowerCase() === wanted).map(([scan]) => scan);
  return self.get('isEmpty') ? [] : keys.sort((a, b) => a - b);
}

function nameKeys(scans: readonly number[]): string {
  return scans
    .filter((scan) => scan !== 0)
    .map((scan) => KEYS.find((key) => key.scan === scan)?.name ?? `#${scan}`)
    .join(', ');
}

const KEYPAD = {
  7: 0x47,
  8: 0x48,
  9: 0x49,
  Minus: 0x4a,
  4: 0x4b,
  5: 0x4c,
  6: 0x4d,
  Plus: 0x4e,
  1: 0x4f,
  2: 0x50,
  3: 0x51,
  0: 0x52,
  Period: 0x53,
};

export const input = api<World>('Input')`
  /// A key or the mouse during play.
  struct InputEvent native play {
    enum EGenericEvent { ${counting('Type_', 'None KeyDown KeyUp Mouse GUI DeviceChange')} }
    enum EDoomInputKeys {
      ${SPECIAL_KEYS.map(([name, scan]) => `Key_${name} = ${scan}`).join(', ')},
      ${Object.entries(KEYPAD)
        .map(([name, scan]) => `Key_kpad_${name} = ${scan}`)
        .join(', ')},
      Key_RShift = Key_LShift, Key_RCtrl = Key_LCtrl, Key_RAlt = Key_LAlt, Key_Minus = 12, Key_Equals = 13, Key_Grave = 41,
      Key_MWheelRight = 410, Key_MWheelLeft = 411, Key_FirstJoyButton = 264, Key_LastJoyButton = 391,
      ${counting('Key_Joy', '1 2 3 4 5 6 7 8', 0x108)}, ${counting('Key_JoyPOV1_', 'Up Right Down Left', 0x188)},
      ${counting(
        'Key_Pad_',
        `LThumb_Right LThumb_Left LThumb_Down LThumb_Up RThumb_Right RThumb_Left RThumb_Down RThumb_Up DPad_Up DPad_Down
        DPad_Left DPad_Right Start Back LThumb RThumb LShoulder RShoulder LTrigger RTrigger A B X Y`,
        0x1ac,
      )}, Num_Keys = 459
    }
    readonly int Type;
    readonly int KeyScan;
    readonly String KeyString;
    readonly int KeyChar;
    /// How far the mouse moved.
    readonly int MouseX, MouseY;
  }

  /// A key or the mouse in a menu, or for a handler that is a UI processor.
  struct UiEvent native ui {
    enum EGUIEvent {
      ${counting(
        'Type_',
        `None KeyDown KeyRepeat KeyUp Char FirstMouseEvent MouseMove LButtonDown LButtonUp LButtonClick MButtonDown
        MButtonUp MButtonClick RButtonDown RButtonUp RButtonClick WheelUp WheelDown WheelRight WheelLeft BackButtonDown
        BackButtonUp FwdButtonDown FwdButtonUp LastMouseEvent`,
      )}
    }
    enum ESpecialGUIKeys {
      ${counting(
        'Key_',
        `PgDn PgUp Home End Left Right Alert Backspace Tab Down Up FormFeed Return F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12
        Del Escape Free1 Free2 Back CEscape`,
        1,
      )}, Key_LineFeed = 10, Key_VTab = 11
    }
    readonly int Type;
    readonly String KeyString;
    readonly int KeyChar;
    /// In pixels of the screen.
    readonly int MouseX, MouseY;
    readonly bool IsShift, IsCtrl, IsAlt;
  }

  /// The keys of the pad's buttons, and the default bindings of KEYCONF.
  struct KeyBindings native {
    hidden bool isEmpty;
    static String NameKeys(int k1, int k2) const ${(_, first: number, second: number) => nameKeys([first, second])}
    static String NameAllKeys(Array<int> list, bool colors = true) ${(_, list: List<number>) => nameKeys(list.values)}
    int, int GetKeysForCommand(String cmd) const ${(world, self: Instance, command: string) => [...keysFor(world, self, command), 0, 0].slice(0, 2)}
    void GetAllKeysForCommand(out Array<int> list, String cmd) ${(
      world,
      self: Instance,
      list: List<number>,
      command: string,
    ) => {
      list.values.splice(0, Infinity, ...keysFor(world, self, command));
    }}
    String GetBinding(int key) const ${({ bindings }, self: Instance, key: number) => toByteString((!self.get('isEmpty') && bindings.get(key)) || '')}
    native void SetBind(int key, String cmd);
    native void UnbindACommand(String str);
  }

  extend struct Globals {
    KeyBindings Bindings;
    /// Has no bindings.
    KeyBindings AutomapBindings;
  }

  hidden struct InputSignal native {
    String kind, text;
    int numbers[4];
  }

  hidden struct Signals {
    static InputSignal Next() ${nextSignal}
    static void RunBinding(int scan, bool isDown) ${runBinding}
    static bool IsHeld(String key) ${({ controls }, key: string) => controls.state.keys.some((held) => held.toLowerCase() === key)}
    static int, int Pointer() ${({ controls: { state } }) => [state.pointer.x, state.pointer.y]}

    static void CreateBindings() {
      Bindings = new("KeyBindings");
      AutomapBindings = new("KeyBindings");
      AutomapBindings.isEmpty = true;
    }

    static void Dispatch() {
      for (let signal = Next(); signal; signal = Next()) {
        String kind = signal.kind;
        let pawn = Players[0].mo;
        if (kind == "netevent") networkEvents.Push(EventOf(signal, 0));
        else if (kind == "event") Handlers.ConsoleProcess(EventOf(signal, -1));
        else if (kind == "interfaceevent") Handlers.InterfaceProcess(EventOf(signal, -1));
        else if (kind == "openmenu") Menu.SetMenu(signal.text);
        else if (kind == "closemenu") Menus.CloseAll();
        else if (kind == "changemap") Level.ChangeLevel(signal.text);
        else if (kind == "summon") Actor.Spawn(signal.text, pawn ? pawn.Vec3Angle(64, pawn.Angle) : (0, 0, 0), ALLOW_REPLACE);
        else if (kind == "give") { if (pawn) pawn.GiveInventory(signal.text, 1); }
        else if (kind == "use") { if (pawn) pawn.UseInventory(pawn.FindInventory(signal.text)); }
        else if (currentMenu ? MenuActive != Menu.WaitKey : HasUiProcessor()) SendToInterface(signal);
        else SendToGame(signal);
      }
    }

    static ConsoleEvent EventOf(InputSignal signal, int player) {
      return Handlers.NewConsoleEvent(player, signal.text, signal.numbers[0], signal.numbers[1], signal.numbers[2], true);
    }

    static bool HasUiProcessor() {
      for (int i = 0; i < eventHandlers.Size(); i++) if (eventHandlers[i] && eventHandlers[i].IsUiProcessor) return true;
      return false;
    }

    static void SendToInterface(InputSignal signal) {
      String kind = signal.kind;
      let e = new("UiEvent");
      int scan = kind == "KeyDown" ? signal.numbers[0] : 0;
      bool isWheel = scan == InputEvent.Key_MWheelUp || scan == InputEvent.Key_MWheelDown;
      bool isMouse = isWheel || kind == "Move" || kind == "ButtonDown" || kind == "ButtonUp";
      e.IsShift = IsHeld("shift");
      e.IsCtrl = IsHeld("ctrl");
      e.IsAlt = IsHeld("alt");
      if (isWheel) {
        e.Type = scan == InputEvent.Key_MWheelUp ? UiEvent.Type_WheelUp : UiEvent.Type_WheelDown;
        [e.MouseX, e.MouseY] = Pointer();
      } else if (isMouse) {
        bool isRight = signal.numbers[2] == 1;
        if (kind == "Move") e.Type = UiEvent.Type_MouseMove;
        else if (kind == "ButtonDown") e.Type = isRight ? UiEvent.Type_RButtonDown : UiEvent.Type_LButtonDown;
        else e.Type = isRight ? UiEvent.Type_RButtonUp : UiEvent.Type_LButtonUp;
        e.MouseX = signal.numbers[0];
        e.MouseY = signal.numbers[1];
      } else {
        e.Type = kind == "KeyDown" ? UiEvent.Type_KeyDown : kind == "KeyUp" ? UiEvent.Type_KeyUp : UiEvent.Type_Char;
        e.KeyChar = signal.numbers[1];
        if (e.KeyChar) e.KeyString.AppendCharacter(e.KeyChar);
      }
      // What was held when the menu opened must not stay held.
      if (kind == "KeyUp") RunBinding(signal.numbers[0], false);
      if (kind == "ButtonUp") RunBinding(InputEvent.Key_Mouse1 + signal.numbers[2], false);
      // Keys such as Shift have no event of their own.
      if (!isMouse && e.KeyChar == 0) return;
      if (currentMenu) {
        Menus.Respond(e);
        return;
      }
      for (int i = eventHandlers.Size() - 1; i >= 0; i--) {
        let handler = eventHandlers[i];
        if (handler && handler.IsUiProcessor && (handler.RequireMouse || !isMouse) && handler.UiProcess(e)) return;
      }
    }

    static void SendToGame(InputSignal signal) {
      String kind = signal.kind;
      if (kind == "Character") return;
      let e = new("InputEvent");
      if (kind == "Move") {
        e.Type = InputEvent.Type_Mouse;
        e.MouseX = signal.numbers[2];
        e.MouseY = signal.numbers[3];
      } else {
        bool isKey = kind == "KeyDown" || kind == "KeyUp";
        e.Type = kind == "KeyDown" || kind == "ButtonDown" ? InputEvent.Type_KeyDown : InputEvent.Type_KeyUp;
        e.KeyScan = isKey ? signal.numbers[0] : InputEvent.Key_Mouse1 + signal.numbers[2];
        e.KeyChar = isKey ? signal.numbers[2] : 0;
        if (e.KeyChar) e.KeyString.AppendCharacter(e.KeyChar);
      }
      bool isTaken = currentMenu != null;
      if (isTaken) currentMenu.OnInputEvent(e);
      for (int i = eventHandlers.Size() - 1; i >= 0 && !isTaken; i--) {
        if (eventHandlers[i]) isTaken = eventHandlers[i].InputProcess(e);
      }
      if (e.Type == InputEvent.Type_KeyUp) RunBinding(e.KeyScan, false);
      else if (e.Type == InputEvent.Type_KeyDown && !isTaken) RunBinding(e.KeyScan, true);
    }
  }`;
