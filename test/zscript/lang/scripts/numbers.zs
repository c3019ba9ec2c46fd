version "4.14"

const ROOT = sqrt(16) + max(1, 2);

class Main : EventHandler {
  static void Say(String text) { Console.Printf("%s", text); }

  override void WorldLoaded(WorldEvent e) {
    Say(ROOT .. " " .. round(-2.5) .. " " .. cos(90) .. " " .. atan2(1, 1)); // expect: 6.00000 -3.00000 0.00000 45.00000
    Say(int.min .. " " .. uint.max .. " " .. int16.max .. " " .. BAM(180)); // expect: -2147483648 4294967295 32767 2147483648
    Say((double.nan == double.nan) .. " " .. (double.infinity > double.max) .. " " .. float.dig); // expect: 0 1 6
    Vector3 v = (3, 4, 12);
    Say(v.Length() .. " " .. v.xy.Unit() .. " " .. v.PlusZ(1).Sum()); // expect: 13.00000 (0.60000, 0.80000) 20.00000
    double angle = 90;
    Say("" .. angle.ToVector(2)); // expect: (0.00000, 2.00000)
    Quat turn = Quat.AxisAngle((0, 0, 1), 90);
    Say((turn * (1, 0, 0) ~== (0, 1, 0)) .. " " .. (turn ~== Quat.FromAngles(90, 0, 0))); // expect: 1 1
    Say("" .. (Quat.SLerp(Quat(0, 0, 0, 1), turn, 0.5) ~== Quat.AxisAngle((0, 0, 1), 45))); // expect: 1

    SetRandomSeed[dice](5);
    int first = Random[dice](1, 1000000);
    Random[other](1, 6);
    SetRandomSeed[Dice](5);
    Say("" .. (first == Random[DICE](1000000, 1))); // expect: 1
    int seen;
    for (int i = 0; i < 200; i++) seen |= 1 << Random(1, 3) | 1 << RandomPick(5, 7);
    Say(String.Format("%B", seen)); // expect: 10101110

    let looker = Actor.Spawn("Actor"), mark = Actor.Spawn("Actor", (0, 10, 18));
    looker.A_Face(mark, 0, 0, 5, 0, FAF_BOTTOM);
    Say(looker.angle .. " " .. looker.pitch); // expect: 95.00000 -45.00000

    let shown = DynamicValueInterpolator.Create(0, 0.5, 1, 8);
    shown.Update(100);
    shown.Update(4);
    Say("" .. shown.GetValue()); // expect: 6
  }
}
