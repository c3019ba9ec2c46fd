import { api, type Native, type NativeContext } from './declare.js';

const DEGREE = Math.PI / 180;

/** Exact at the right angles, so that a move along an axis stays on it. */
export function sine(degrees: number): number {
  return degrees % 180 === 0 ? 0 : Math.sin((degrees % 360) * DEGREE);
}

export function cosine(degrees: number): number {
  return Math.abs(degrees % 180) === 90 ? 0 : Math.cos((degrees % 360) * DEGREE);
}

const of =
  (compute: (value: number) => number): Native<NativeContext> =>
  (_, value: number) =>
    compute(value);

function randomInteger({ vm }: NativeContext, stream: string, a: number, b: number): number {
  return (vm.random(stream) % (Math.abs(b - a) + 1)) + Math.min(a, b);
}

function randomDouble({ vm }: NativeContext, stream: string, a: number, b: number): number {
  return ((vm.random(stream) % 2 ** 30) / 2 ** 30) * Math.abs(b - a) + Math.min(a, b);
}

function randomDifference({ vm }: NativeContext, stream: string, mask: number): number {
  return (vm.random(stream) & mask & 255) - (vm.random(stream) & mask & 255);
}

export const numbers = api('Numbers')`
  const M_PI = ${Math.PI};
  const M_E = ${Math.E};

  struct int { const Min = -2147483647 - 1; const Max = 2147483647; }
  struct uint { const Min = 0u; const Max = 4294967295u; }
  struct int16 { const Min = -32768; const Max = 32767; }
  struct uint16 { const Min = 0; const Max = 65535; }
  struct int8 { const Min = -128; const Max = 127; }
  struct uint8 { const Min = 0; const Max = 255; }

  struct double {
    const Max = ${Number.MAX_VALUE}; const Min_Normal = ${2 ** -1022}; const Min_Denormal = ${Number.MIN_VALUE};
    const Epsilon = ${Number.EPSILON}; const Equal_Epsilon = 1. / 65536;
    const Infinity = 1e999; const NaN = 1e999 - 1e999;
    const Dig = 15; const Mant_Dig = 53;
    const Min_Exp = -1021; const Max_Exp = 1024; const Min_10_Exp = -307; const Max_10_Exp = 308;
  }

  struct float {
    const Max = ${(2 - 2 ** -23) * 2 ** 127}; const Min_Normal = ${2 ** -126}; const Min_Denormal = ${2 ** -149};
    const Epsilon = ${2 ** -23}; const Equal_Epsilon = 1. / 65536;
    const Infinity = 1e999; const NaN = 1e999 - 1e999;
    const Dig = 6; const Mant_Dig = 24;
    const Min_Exp = -125; const Max_Exp = 128; const Min_10_Exp = -37; const Max_10_Exp = 38;
  }

  hidden struct Globals {
    /// \`Number\` is \`double\` when any argument is one, and otherwise an integer.
    intrinsic static Number Abs(Number n);
    intrinsic static vararg Number Min(Number a, Number b, ...);
    intrinsic static vararg Number Max(Number a, Number b, ...);
    intrinsic static Number Clamp(Number n, Number minimum, Number maximum);

    pure static double Sqrt(double x) ${of(Math.sqrt)}
    pure static double Exp(double x) ${of(Math.exp)}
    pure static double Log(double x) ${of(Math.log)}
    pure static double Log10(double x) ${of(Math.log10)}
    pure static double Floor(double x) ${of(Math.floor)}
    pure static double Ceil(double x) ${of(Math.ceil)}
    /// Halves go away from zero.
    pure static double Round(double x) ${of((x) => Math.sign(x) * Math.round(Math.abs(x)))}

    /// All angles are in degrees.
    pure static double Sin(double angle) ${of(sine)}
    pure static double Cos(double angle) ${of(cosine)}
    pure static double Tan(double angle) ${of((angle) => Math.tan(angle * DEGREE))}
    pure static double ASin(double x) ${of((x) => Math.asin(x) / DEGREE)}
    pure static double ACos(double x) ${of((x) => Math.acos(x) / DEGREE)}
    pure static double ATan(double x) ${of((x) => Math.atan(x) / DEGREE)}
    intrinsic static double ATan2(double y, double x);
    intrinsic static double VectorAngle(double x, double y);
    pure static double SinH(double x) ${of(Math.sinh)}
    pure static double CosH(double x) ${of(Math.cosh)}
    pure static double TanH(double x) ${of(Math.tanh)}
    /// The angle as a fraction of a turn, in 32 bits.
    pure static uint BAM(double angle) ${of((angle) => Math.round(angle * (2 ** 30 / 90)) >>> 0)}

    /// Both ends can come up. \`Random[name](a, b)\` draws from a stream of its own, as all of these can.
    intrinsic static int Random(int min = 0, int max = 255);
    intrinsic static double FRandom(double min, double max);
    /// The difference of two random bytes, each cut by the mask.
    intrinsic static int Random2(int mask = -1);
    /// Only the argument that is picked is evaluated.
    intrinsic static vararg int RandomPick(int choice, ...);
    intrinsic static vararg double FRandomPick(double choice, ...);
    /// Starts the stream again. Until then it follows from \`--seed\`.
    intrinsic static void SetRandomSeed(int seed);
    /// The functions that start with C have streams apart from the game's, for the interface.
    intrinsic static int CRandom(int min = 0, int max = 255);
    intrinsic static double CFRandom(double min, double max);
    intrinsic static int CRandom2(int mask = -1);
    intrinsic static vararg int CRandomPick(int choice, ...);
    intrinsic static vararg double CFRandomPick(double choice, ...);
    intrinsic static void CSetRandomSeed(int seed);

    hidden static int RandomInteger(String stream, int a, int b) ${randomInteger}
    hidden static double RandomDouble(String stream, double a, double b) ${randomDouble}
    hidden static int RandomDifference(String stream, int mask) ${randomDifference}
    hidden static void SeedRandom(String stream, int seed) ${({ vm }, stream: string, seed: number) => vm.seedRandom(stream, seed >>> 0)}
  }

  /// A shown number that follows a real one at a steady pace.
  class LinearValueInterpolator {
    int mCurrentValue, mMaxChange;

    static LinearValueInterpolator Create(int startval, int maxchange) {
      let made = new("LinearValueInterpolator");
      made.Reset(startval);
      made.mMaxChange = maxchange;
      return made;
    }

    void Reset(int value) { mCurrentValue = value; }
    /// Takes one step towards the value.
    void Update(int destvalue) { mCurrentValue += Clamp(destvalue - mCurrentValue, -mMaxChange, mMaxChange); }
    int GetValue() { return mCurrentValue; }
  }

  /// The same, with steps that are a share of the distance left.
  class DynamicValueInterpolator {
    int mCurrentValue, mMinChange, mMaxChange;
    double mChangeFactor;

    static DynamicValueInterpolator Create(int startval, double changefactor, int minchange, int maxchange) {
      let made = new("DynamicValueInterpolator");
      made.Reset(startval);
      made.mChangeFactor = changefactor;
      made.mMinChange = minchange;
      made.mMaxChange = maxchange;
      return made;
    }

    void Reset(int value) { mCurrentValue = value; }

    void Update(int destvalue) {
      int gap = destvalue - mCurrentValue;
      int stride = int(Clamp(Abs(gap) * mChangeFactor, mMinChange, mMaxChange));
      mCurrentValue += Clamp(gap, -stride, stride);
    }

    int GetValue() { return mCurrentValue; }
  }`;
