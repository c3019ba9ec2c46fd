version "4.12"

class Vault play {
  private int secret;
  protected int guarded;
  readonly int fixed;
  ui int shown;
  int coins;
  virtual int Count() { return coins; }
  clearscope int Peek() { return shown; } // error: cannot read the ui field 'shown'
  ui void Spend() { coins--; } // error: cannot write the play field 'coins'
  ui void Ask() { Count(); } // error: cannot call the play function 'Count'
  deprecated("4.0", "use Count") void Old() {}
  version("4.14") void Late() {}
}

class Thief play {
  void Try(Vault vault) {
    vault.secret = 1; // error: 'secret' is private
    vault.guarded = 1; // error: 'guarded' is protected
    vault.fixed = 1; // error: readonly
    vault.Old(); // warning: deprecated since version 4.0: use Count
    vault.Late(); // error: needs version 4.14
    vault.coin = 1; // error: did you mean 'coins'?
    String text = 5; // error: cannot convert int to String
    Vault other = new("Object"); // error: cannot convert Object to Vault
    Color tint = "reddish"; // warning: knows no colour 'reddish'
    int row[2];
    row[2] = 1 / 0.5 > 1; // error: out of bounds
    int zero = 1 / 0; // error: division by zero
    class<Actor> type = "Nobody"; // error: unknown class 'Nobody'
    break; // error: outside of a loop
  }

  int Forget(bool early) {
    if (early) return 1;
  } // error: without returning a value
}

class Copy : Vault { int Count() { return 0; } } // error: needs 'override'
class Stray : Vault { override void Nothing() {} } // error: no virtual function 'Nothing'
class Last final {}
class After : Last {} // error: is final
class Club sealed(Member) {}
class Member : Club {}
class Outsider : Club {} // error: is sealed
class Knot : Knot {} // error: inherits from itself
const LOOP = LOOP + 1; // error: depends on itself

class Gun : Weapon {
  int heat;
  Default {
    Helth 3; // error: unknown property 'Helth'
    +SOLLID // error: unknown flag 'SOLLID'
  }
  States {
  Fire:
    GUNS A 1 { heat++; } // error: write 'invoker.heat'
    GUN A 1; // error: four characters
    Goto Fire+9; // error: no state 9 after
  }
}
