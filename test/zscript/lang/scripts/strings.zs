version "4.14"

class Main : EventHandler {
  String kept;
  static void Say(String text) { Console.Printf("%s", text); }

  override void WorldLoaded(WorldEvent e) {
    String s = "héß€";
    Say(s.Length() .. " " .. s.CodePointCount() .. " " .. s.MakeUpper()); // expect: 8 4 HÉß€
    let [code, next] = s.GetNextCodePoint(5);
    Say(code .. " " .. next); // expect: 8364 8
    s.DeleteLastCharacter();
    s.AppendCharacter(0x1f600);
    Say(s); // expect: héß😀

    kept = "  xx a-b-a xx\t";
    kept.StripLeftRight();
    kept.StripLeft("x ");
    kept.Replace("a", "$&");
    kept.Remove(2, 2);
    Say(kept); // expect: $&-$& xx
    Say(kept.IndexOf("$", 1) .. " " .. kept.RightIndexOf("$&") .. " " .. kept.IndexOf("?")); // expect: 3 3 -1
    Say("[" .. kept.Mid(-1) .. kept.Left(0) .. "]" .. kept.ByteAt(99)); // expect: []0

    Array<String> parts;
    s = ",a,,b";
    s.Split(parts, ",", TOK_SKIPEMPTY);
    s.Split(parts, ",");
    Say("" .. parts.Size()); // expect: 6
    Say(String.Format("%d %d %g", "0x1F".ToInt(), "z".ToInt(36), "1e3x".ToDouble())); // expect: 31 35 1000
    Say("a\\tb".Filter().Length() .. " " .. "12".IsInt() .. "1.5".IsInt() .. "1.5".IsDouble()); // expect: 3 101
    Say(String.Format("%5.1f|%-4d|%04x|%B|%e", 2.25, 7, 255, 5, 1234.5)); // expect:   2.2|7   |00ff|101|1.234500e+03
    Say("\cgred\c[Gold] gold\c- plain"); // expect: red gold plain

    Color navy = "Navy Blue", green = "green", grey = "gray50", brief = "#f80", spaced = "f 80 0";
    Say(navy .. "|" .. green .. "|" .. grey); // expect: 00 00 80|00 ff 00|7f 7f 7f
    Say(brief .. "|" .. spaced); // expect: ff 88 00|ff 80 00
  }
}
