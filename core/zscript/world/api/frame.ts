/** The order of a frame. It is ZScript, so that a game can be stopped and saved inside any of its callbacks. */
import { api } from '../../api/declare.js';
import type { Instance } from '../../vm/values.js';
import { snapshotMap } from '../map-snapshot.js';
import type { World } from '../world.js';

function drawMap(world: World, level: Instance, camera: Instance | null): void {
  if (world.level) world.canvas.add(snapshotMap(world, level, camera));
}

export const frame = api<World>('The frame')`
  hidden struct Engine {
    static void Frame() {
      if (!Level) Start();
      else if (Level.isLeaving && !Levels.Change()) return;
      Signals.Dispatch();
      Menus.Tick();
      Handlers.DeliverNetworkEvents();
      Handlers.UiTick();
      Paused = MenuActive == Menu.On || MenuActive == Menu.WaitKey;
      Players[0].TakeButtons();
      if (!Paused) Tick();
      Handlers.PostUiTick();
      Draw();
      GameTic++;
    }

    static void Start() {
      Level = new("LevelLocals");
      GameState = GS_STARTUP;
      Setup.Run();
      CVar.CreateAll();
      Signals.CreateBindings();
      MenuDelegate = new("MenuDelegateBase");
      Font.FindOwnFonts();
      Screen.UpdateCleanFactors();
      PlayerInfo.CreateAll();
      Handlers.RegisterListed(true);
      for (int i = 0; i < eventHandlers.Size(); i++) if (eventHandlers[i]) eventHandlers[i].OnEngineInitialize();
      Levels.Enter(true);
    }

    static void Tick() {
      let pawn = Players[0].mo;
      if (pawn) pawn.PlayerThink();
      Handlers.WorldTick();
      Thinkers.TickAll();
      Level.Time++;
      Level.MapTime++;
      Level.TotalTime++;
    }

    static void Draw() {
      Screen.UpdateCleanFactors();
      OpenCanvas();
      let camera = Players[0].Camera;
      DrawMap(Level, camera);
      Handlers.Render(camera);
      Console.DrawMiddleText();
      Menus.Draw();
    }

    static void OpenCanvas() ${({ canvas }) => void (canvas.state.isOpen = true)}
    static void DrawMap(LevelLocals level, Actor camera) ${drawMap}
    static void End() ${(world) => void (world.ended = true)}
    static void Warn(String text) ${({ vm }, text: string) => vm.log('halfblock', 'warning', text)}
  }`;
