version "4.14"

mixin class Counts { int count; int Bump() { return ++count; } }

class Animal abstract {
  abstract String Voice();
  virtual String Describe(String prefix = "a ") { return prefix .. "beast"; }
  static int Twice(int n) { return 2 * n; }
}

class Dog : Animal {
  mixin Counts;
  override String Voice() { return "woof"; }
  override String Describe(String prefix) { return prefix .. "dog"; }
}

class Puppy : Dog {
  override String Describe(String prefix) { return Animal.Describe(prefix) .. "/" .. Super.Describe("") .. "/pup"; }

  override void OnDestroy() {
    Console.Printf("bye %d", bDestroyed);
    Destroy();
  }
}

class Main : EventHandler {
  Function<clearscope int(int)> chosen;
  static void Say(String text) { Console.Printf("%s", text); }
  static int, String Pair(int a, int b = 2, String c = "c") { return a * 10 + b, c; }
  static void Swap(in out int a, in out int b) { int old = a; a = b; b = old; }

  override void WorldLoaded(WorldEvent e) {
    Animal pet = new("Puppy");
    Say(pet.Describe() .. " " .. pet.Voice() .. Dog(pet).Bump()); // expect: a beast/dog/pup woof1
    pet.Destroy(); // expect: bye 0
    Say(pet.bDestroyed .. " " .. pet.GetParentClass().GetClassName()); // expect: 1 Dog

    let [number, word] = Pair(c: "z", a: 4);
    int cells[2] = { 1, 2 };
    Swap(number, cells[1]);
    Say(number .. word .. cells[1]); // expect: 2z42

    chosen = Animal.Twice;
    let found = (Function<clearscope int(int)>)(FindFunction("Animal", 'twice'));
    let wrong = (Function<clearscope void()>)(FindFunction("Animal", 'twice'));
    Say(chosen.Call(4) .. " " .. (found == chosen) .. " " .. (wrong == null)); // expect: 8 1 1
    Say((FindClass('dog', "Animal") == "Dog") .. " " .. (FindClass('Main', "Animal") == null)); // expect: 1 1
  }
}
