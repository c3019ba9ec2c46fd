import { api } from '../../api/declare.js';
import type { World } from '../world.js';
import { counting } from './constants.js';

const MENU_KEYS = {
  Up: 'Up',
  Down: 'Down',
  Left: 'Left',
  Right: 'Right',
  PgUp: 'PageUp',
  PgDn: 'PageDown',
  Return: 'Enter',
  Escape: 'Back',
  Back: 'Back',
  Backspace: 'Clear',
};

/** In tics: before a held key first repeats, and then between its repeats. */
const [REPEAT_DELAY, REPEAT_RATE] = [14, 3];

export const menus = api<World>('Menus')`
  /// An open menu pauses the game and takes the keys and the mouse.
  class Menu ui {
    enum EMenuKey { ${counting('MKEY_', 'Up Down Left Right PageUp PageDown Enter Back Clear')}, NUM_MKEYS, ${counting('MKEY_', 'Input Abort MBYes MBNo', 10)} }
    enum EMenuMouse { ${counting('MOUSE_', 'Click Move Release')} }
    enum EMenuState { ${counting('', 'Off On WaitKey OnNoPause')} }

    Menu mParentMenu;
    bool mMouseCapture, mBackbuttonSelected;
    /// Keeps the game behind it from being darkened.
    bool DontDim;
    bool DontBlur, Animated, AnimatedTransition;

    /// Opens a child class of \`GenericMenu\` above the current menu. The menus of MENUDEF are not supported.
    static clearscope void SetMenu(Name mnu, int param = 0) {
      class<GenericMenu> type = (class<GenericMenu>)(mnu);
      if (!type) ThrowAbortException("the menu '%s' is no child class of GenericMenu, and halfblock does not read MENUDEF", mnu);
      let opened = GenericMenu(new(type));
      if (MenuActive == Off) MenuActive = On;
      opened.Init(currentMenu);
      if (!opened.bDestroyed) opened.ActivateMenu();
    }

    static Menu GetCurrentMenu() { return currentMenu; }
    /// Tics since the start.
    static int MenuTime() { return GameTic; }
    static void MenuSound(Name snd) { MenuDelegate.PlaySound(snd); }
    /// The mouse always reaches the current menu.
    static void SetMouseCapture(bool on) {}
    native static void StartMessage(String msg, int mode = 0, Name command = 'none');
    native static void SetVideoMode();

    void Init(Menu parent) { mParentMenu = parent; }

    /// Makes it the current menu.
    void ActivateMenu() {
      if (MenuActive == Off) MenuActive = On;
      if (currentMenu) currentMenu.mMouseCapture = false;
      currentMenu = self;
    }

    /// Returns to its parent, or to the game.
    void Close() {
      currentMenu = mParentMenu;
      if (currentMenu) currentMenu.OnReturn();
      else MenuActive = Off;
      Destroy();
    }

    void SetCapture(bool on) { mMouseCapture = on; }

    /// Gets the keys that move through a menu. \`MKEY_Back\` closes it.
    virtual bool MenuEvent(int mkey, bool fromcontroller) {
      if (mkey != MKEY_Back) return false;
      Close();
      MenuSound(currentMenu ? 'menu/backup' : 'menu/clear');
      if (!currentMenu) MenuDelegate.MenuDismissed();
      return true;
    }

    /// Gets all other keys and the mouse, and passes the left button and movement on to \`MouseEvent\`.
    virtual bool OnUIEvent(UiEvent ev) {
      if (ev.Type == UiEvent.Type_MouseMove) {
        MouseEvent(MOUSE_Move, ev.MouseX, ev.MouseY);
      } else if (ev.Type == UiEvent.Type_LButtonDown) {
        if (MouseEvent(MOUSE_Click, ev.MouseX, ev.MouseY)) mMouseCapture = true;
      } else if (ev.Type == UiEvent.Type_LButtonUp && mMouseCapture) {
        mMouseCapture = false;
        MouseEvent(MOUSE_Release, ev.MouseX, ev.MouseY);
      }
      return false;
    }

    /// Gets the keys while \`MenuActive\` is \`WaitKey\`.
    virtual bool OnInputEvent(InputEvent ev) { return false; }
    virtual bool MouseEvent(int type, int mx, int my) { return true; }
    /// Return false to get every key in \`OnUIEvent\`.
    virtual bool TranslateKeyboardEvents() { return true; }
    virtual void Drawer() {}
    virtual void Ticker() {}
    /// Called when a menu above it closes.
    virtual void OnReturn() {}
    virtual void ResetColor() {}

    static Font OptionFont() { return NewSmallFont; }
    static int OptionHeight() { return NewSmallFont.GetHeight(); }
    static int OptionWidth(String s, bool localize = true) { return NewSmallFont.StringWidth(s, localize); }
    static void DrawConText(int color, int x, int y, String str) { Screen.DrawText(ConFont, color, x, y, str, DTA_CleanNoMove, true); }

    static void DrawOptionText(int x, int y, int color, String text, bool grayed = false, bool localize = true) {
      Screen.DrawText(NewSmallFont, color, x, y, text, DTA_CleanNoMove_1, true, DTA_Localize, localize, DTA_ColorOverlay, grayed ? 0x60300000 : 0);
    }
  }

  class GenericMenu : Menu {
    virtual void Init(Menu parent) { Super.Init(parent); }
  }

  class MenuDelegateBase ui {
    virtual void PlaySound(Name sound) { S_StartSound(sound, CHAN_VOICE, CHANF_UI); }
    virtual void MenuDismissed() {}
  }

  extend struct Globals {
    /// One of \`Menu.Off\`, \`On\`, \`WaitKey\` and \`OnNoPause\`.
    ui int MenuActive;
    ui int BackbuttonTime;
    ui float BackbuttonAlpha;
    MenuDelegateBase MenuDelegate;
    hidden Menu currentMenu;
    hidden int repeatedMenuKey, ticsUntilRepeat;
  }

  hidden struct Menus {
    static void Tick() {
      if (currentMenu) currentMenu.Ticker();
      if (!currentMenu) {
        MenuActive = Menu.Off;
        ticsUntilRepeat = 0;
      } else if (ticsUntilRepeat > 0 && --ticsUntilRepeat == 0) {
        ticsUntilRepeat = ${REPEAT_RATE};
        currentMenu.MenuEvent(repeatedMenuKey, false);
      }
    }

    static void Draw() {
      if (!currentMenu) return;
      Screen.ClearClipRect();
      if (!currentMenu.DontDim) Screen.Dim(0, 0.5, 0, 0, Screen.GetWidth(), Screen.GetHeight());
      currentMenu.Drawer();
    }

    static void CloseAll() {
      while (currentMenu) {
        let closed = currentMenu;
        currentMenu = closed.mParentMenu;
        closed.Destroy();
      }
      MenuActive = Menu.Off;
    }

    static void Respond(UiEvent e) {
      bool isKey = e.Type == UiEvent.Type_KeyDown || e.Type == UiEvent.Type_KeyUp;
      int key = isKey && currentMenu.TranslateKeyboardEvents() ? MenuKeyOf(e.KeyChar) : -1;
      if (e.Type == UiEvent.Type_KeyUp && MenuKeyOf(e.KeyChar) == repeatedMenuKey) ticsUntilRepeat = 0;
      if (key < 0) {
        currentMenu.OnUIEvent(e);
      } else if (e.Type == UiEvent.Type_KeyDown) {
        repeatedMenuKey = key;
        ticsUntilRepeat = key <= Menu.MKEY_PageDown ? ${REPEAT_DELAY} : 0;
        currentMenu.MenuEvent(key, false);
      }
    }

    static int MenuKeyOf(int character) {
      ${Object.entries(MENU_KEYS)
        .map(([key, meaning]) => `if (character == UiEvent.Key_${key}) return Menu.MKEY_${meaning};`)
        .join('\n')}
      return -1;
    }
  }`;
