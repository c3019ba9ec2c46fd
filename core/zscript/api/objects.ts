import { lowerAscii, plainText } from '../vm/byte-text.js';
import { findMember } from '../lang/program.js';
import type { Method, ScriptClass } from '../lang/symbols.js';
import { CLASSES } from '../vm/operations.js';
import { Abort, type Instance, type Value } from '../vm/values.js';
import { api, type NativeContext } from './declare.js';

export const TICS_A_SECOND = 35;

const milliseconds = ({ vm }: NativeContext): number => (vm.frame * 1000) / TICS_A_SECOND;

/** `scope` is the caller's, and empty for the API's own code, which may make anything. */
function allocate({ vm }: NativeContext, type: ScriptClass | null, scope: string): Instance {
  if (!type) throw new Abort("'new' needs a class, and this one is null");
  if (scope === '' || type.undeclaredBase) return vm.create(type);
  if (type.isAbstract) throw new Abort(`cannot create the abstract class ${type.name}`);
  if (type.extends(vm.findClass('Actor')!))
    throw new Abort(`cannot create the actor ${type.name} with 'new'; use Actor.Spawn`);
  if (type.scope !== 'data' && type.scope !== scope)
    throw new Abort(`cannot create the ${type.scope} class ${type.name} from ${scope} scope`);
  return vm.create(type);
}

function findFunction(_: NativeContext, type: ScriptClass | null, name: string): Method | null {
  const found = findMember(type ?? undefined, lowerAscii(name), false);
  if (found?.kind !== 'method' || found.virtualIndex >= 0) return null;
  const { access, actionUses, isVararg, nature } = found.traits;
  return access === 'public' && actionUses === undefined && !isVararg && nature !== 'intrinsic' ? found : null;
}

function findClass({ vm }: NativeContext, name: string, base: ScriptClass | null): Value {
  return CLASSES.named.apply(name as never, (base ?? vm.findClass('Object')) as never, vm);
}

function abort({ vm }: NativeContext, pattern: string, ...values: Value[]): never {
  throw new Abort(
    plainText(vm.format(pattern, values))
      .trim()
      .replace(/[\r\n]+/g, ' '),
  );
}

function print({ vm }: NativeContext, pattern: string, ...values: Value[]): void {
  vm.log('game', 'info', plainText(vm.format(pattern, values)));
}

export const objects = api('Objects')`
  /// The root of all classes. An object lives for as long as something refers to it.
  class Object {
    const TICRATE = ${TICS_A_SECOND};

    /// Set once \`Destroy\` has run.
    readonly bool bDestroyed;
    hidden bool isBeingDestroyed;

    intrinsic class<Object> GetClass() const;
    /// Also works on a class value.
    intrinsic Name GetClassName() const;
    /// Null for \`Object\`. Also works on a class value.
    intrinsic class<Object> GetParentClass() const;

    /// Calls \`OnDestroy\`. From then on every field and element that holds the object reads null.
    virtualscope void Destroy() {
      if (isBeingDestroyed) return;
      isBeingDestroyed = true;
      OnDestroy();
      Unlink();
      MarkDestroyed();
    }

    /// Called by \`Destroy\`, and never by the collector.
    virtual virtualscope void OnDestroy() {}

    /// Milliseconds since the start. They follow from the count of tics, so they stand still within one.
    static clearscope uint MSTime() const ${milliseconds}
    static clearscope double MSTimeF() const ${milliseconds}
    /// Ends the game with a formatted message and the script's stack.
    static clearscope vararg void ThrowAbortException(String fmt, ...) const ${abort}
    /// Null when there is no such class below \`baseType\`.
    static clearscope class<Object> FindClass(Name cls, class<Object> baseType = null) const ${findClass}
    /// Null unless the class has a public function of that name that a pointer can hold.
    version("4.12") static clearscope Function<void> FindFunction(class<Object> cls, Name fn) const ${findFunction}

    hidden virtual void Unlink() {}
    hidden void MarkDestroyed() ${(_, self: Instance) => void (self.isDestroyed = true)}
  }

  enum EPrintLevel {
    PRINT_LOW, PRINT_MEDIUM, PRINT_HIGH, PRINT_CHAT, PRINT_TEAMCHAT, PRINT_LOG,
    PRINT_BOLD = 200, PRINT_TYPES = 1023, PRINT_NONOTIFY = 1024, PRINT_NOLOG = 2048
  }

  /// The console is halfblock's log.
  struct Console {
    /// Logs a formatted line, without its colour codes.
    static vararg void Printf(String fmt, ...) ${print}
    /// As \`Printf\`, at any level.
    static vararg void PrintfEx(int printlevel, String fmt, ...) ${(context, _level: number, pattern: string, ...values: Value[]) => print(context, pattern, ...values)}
  }

  /// One frame of a \`States\` block.
  struct State native {
    /// Null after \`Stop\`.
    readonly State NextState;
    readonly int sprite;
    readonly int16 Tics;
    /// How many more tics a random duration may last.
    readonly uint16 TicRange;
    readonly uint8 Frame, UseFlags;
    /// The two numbers of \`Offset\`.
    readonly int Misc1, Misc2;
    readonly bool bSlow, bFast, bFullbright, bNoDelay, bSameFrame, bCanRaise, bDehacked;
    hidden bool keepsSprite;
    hidden class<Object> owner;
    hidden int index;
    hidden String label;
    hidden Function<play State(Actor, Actor, FStateParamInfo)> routine;

    /// How many states further on \`other\` is written; \`int.min\` when it is in another class.
    int DistanceTo(State other) const { return other && other.owner == owner ? other.index - index : int.min; }

    /// Whether it follows from \`base\` without a jump.
    bool InStateSequence(State base) const {
      for (let st = base; st; st = st.NextState) {
        if (st == self) return true;
        if (st.DistanceTo(st.NextState) != 1) break;
      }
      return false;
    }
  }

  enum EStateType { STATE_Actor, STATE_Psprite, STATE_StateChain }

  /// The \`stateinfo\` of an action.
  struct FStateParamInfo native {
    State mCallingState;
    int mStateType, mPSPIndex;
  }

  extend struct Globals {
    /// An object of the class, or of the caller's own class. Actors come from \`Actor.Spawn\`.
    intrinsic static Object New(class<Object> type = null);
    /// What a new actor of the class starts as.
    intrinsic static readonly<Actor> GetDefaultByType(class<Actor> type);

    hidden static Object Allocate(class<Object> type, String scope) ${allocate}

    hidden static Object Construct(class<Object> type, String scope) {
      let made = Allocate(type, scope);
      if (made is "Thinker") Thinker(made).Created();
      return made;
    }
  }`;
