version "4.14"

class Node { int value; }
struct Grid { int cells[2][3]; Array<String> names; Map<Name, int> counts; }

class Main : EventHandler {
  static void Say(String text) { Console.Printf("%s", text); }

  static String Join(Array<int> items) {
    String text;
    foreach (item : items) text = text .. item .. ";";
    return text;
  }

  static void Fill(Grid grid) {
    grid.cells[1][2] = 7;
    grid.names.Push("kept");
    grid.counts.Insert('Gold', 3);
  }

  override void WorldLoaded(WorldEvent e) {
    Array<int> a = { 1, 2, 3 };
    a.PushV(4, 5.0);
    a.Delete(1, 2);
    a.Insert(5, 9);
    Say(Join(a)); // expect: 1;4;5;0;0;9;
    a.Append(a);
    Say(a.Size() .. " " .. a.Find(9) .. " " .. a.Find(8)); // expect: 12 5 12
    Array<int> b;
    b = a;
    a.Clear();
    Say(b.Reserve(2) .. " " .. b.Size() .. " " .. a.Pop()); // expect: 12 14 0
    Array<uint8> bytes;
    bytes.Push(300);
    Say("" .. bytes[0]); // expect: 44

    Array<Node> nodes;
    nodes.Push(new("Node"));
    nodes.Push(new("Node"));
    nodes[1].Destroy();
    Say("" .. nodes.Find(null)); // expect: 1

    Array<Name> names;
    Name own = 'Bronze';
    names.Push(int(own));
    Say(names[0]); // expect: Bronze

    Grid grid;
    Fill(grid);
    Say(grid.cells[1][2] .. grid.names[0] .. grid.counts.Get("GOLD")); // expect: 7kept3

    Map<String, double> m, other;
    m.Insert("b", 2);
    m.InsertNew("a");
    m.Get("c");
    let [value, isThere] = m.CheckValue("d");
    Say(m.CountUsed() .. " " .. value .. " " .. isThere); // expect: 3 0.00000 0
    MapIterator<String, double> walk;
    Say(walk.Valid() .. " " .. walk.Init(m)); // expect: 0 1
    while (walk.Next()) walk.SetValue(walk.GetValue() + 1);
    m.Swap(other);
    String text;
    foreach (key, number : other) text.AppendFormat("%s=%g ", key, number);
    Say(text .. m.CountUsed() .. walk.Valid()); // expect: b=3 a=1 c=1 00

    let words = Dictionary.FromString("{\"z\": \"\\u00e9\\n\", \"1\": \"one\"}");
    words.Insert("q", "\"");
    Say(words.ToString() .. words.At("none")); // expect: {"z":"é\n","1":"one","q":"\""}
    let each = DictionaryIterator.Create(words);
    text = "";
    while (each.Next()) text = text .. each.Key() .. each.Value().Length();
    Say(text); // expect: z313q1
  }
}
