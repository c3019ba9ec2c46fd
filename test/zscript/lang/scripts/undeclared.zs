version "4.14"

class FastImp : DoomImp { // warning: not declared by halfblock: the engine class DoomImp
  Default { Speed 20; }
  override void PostBeginPlay() { Super.PostBeginPlay(); }
}

class Scores : OptionMenu { // warning: not declared by halfblock: the engine class OptionMenu
  override void Init(Menu parent, OptionMenuDescriptor desc) {} // warning: the engine class OptionMenuDescriptor
}

class Row : ListMenuItem { // warning: the engine class ListMenuItem
  ui void Add() {}
  void Fill() { Add(); }
}

class Rocket : Actor {} // warning: GZDoom has a class 'Rocket' of its own

class Main : EventHandler {
  void Cheat(Actor mo) {
    if (sv_infiniteammo) return; // warning: the engine name sv_infiniteammo
    mo.A_BFGSpray(); // warning: Actor.A_BFGSpray
  }

  override void WorldLoaded(WorldEvent e) {
    Console.Printf("the rest runs %d", players[0].mo is "FastImp"); // expect: the rest runs 0
  }
}
