import { api } from '../../api/declare.js';
import { spriteId } from '../../vm/sprite-ids.js';
import type { Instance } from '../../vm/values.js';
import type { World } from '../world.js';

/** As many as the original takes for a loop without end. */
const MOST_STATES_A_TIC = 300_000;

function jump(
  { vm }: World,
  _self: Instance,
  invoker: Instance,
  _info: unknown,
  chance: number,
  ...labels: string[]
): Instance | null {
  if (chance < 256 && (vm.random('CAJump') & 255) >= chance) return null;
  return vm.findState(invoker.type, labels[labels.length > 1 ? vm.random('CAJump') % labels.length : 0]);
}

function spriteIndex({ vm, assets }: World, name: string): number {
  if (name.length !== 4) return -1;
  const id = spriteId(name);
  const isUsed = vm.classes.some(({ states }) => states.some((state) => state.get('sprite') === id));
  return isUsed || assets.textures.spriteView(name, 0) ? id : -1;
}

export const actorStates = api<World>('Actors: states')`
  extend struct State {
    /// Whether a package has a picture for its sprite and frame.
    bool ValidateSpriteFrame() const { return TexMan.SpriteTexture(sprite, Frame, 0).IsValid(); }

    /// The picture as seen from one of 16 directions, whether it is mirrored, and the scale that was given.
    TextureID, bool, Vector2 GetSpriteTexture(int rotation, int skin = 0, Vector2 scale = (0, 0), int spritenum = -1, int framenum = -1) const {
      TextureID texture;
      bool isMirrored;
      [texture, isMirrored] = TexMan.SpriteTexture(spritenum < 0 ? int(sprite) : spritenum, framenum < 0 ? Frame : framenum, rotation >> 1);
      return texture, isMirrored, scale;
    }
  }

  extend class Actor {
    readonly State CurState;
    /// What is left of the current state; -1 is for ever.
    int Tics;
    SpriteID Sprite;
    uint8 Frame;
    State SpawnState, SeeState, MeleeState, MissileState;
    hidden bool checksNoDelay;
    hidden FStateParamInfo stateCall;

    /// A dotted label falls back to its first part, unless \`exact\`.
    clearscope State FindState(StateLabel st, bool exact = false) const ${({ vm }, self: Instance, label: string, isExact: number) => vm.findState(self.type, label, isExact !== 0)}
    clearscope State FindStateByString(String st, bool exact = false) const ${({ vm }, self: Instance, label: string, isExact: number) => vm.findState(self.type, label.toLowerCase(), isExact !== 0)}
    /// As \`FindState\`, in the class whose state is running.
    action State ResolveState(StateLabel st) ${({ vm }, _self: Instance, invoker: Instance, _info: unknown, label: string) => vm.findState(invoker.type, label)}
    /// -1 for a sprite that no state and no package has.
    static clearscope int GetSpriteIndex(Name sprt) const ${spriteIndex}

    /// Enters a state and runs its action, then any that follow without taking time. Returns false if that destroyed the actor.
    bool SetState(State st, bool nofunction = false) {
      for (int count = 0; st; count++) {
        if (count == ${MOST_STATES_A_TIC}) ThrowAbortException("infinite state loop in actor %s", GetClassName());
        CurState = st;
        Tics = st.TicRange ? st.Tics + Random[StateTics](0, st.TicRange) : st.Tics;
        if (!st.keepsSprite) Sprite = st.sprite;
        if (!st.bSameFrame) Frame = st.Frame;
        if (st.routine && !nofunction) {
          let jump = RunAction(st);
          if (bDestroyed) return false;
          if (jump) {
            st = jump;
            continue;
          }
        }
        if (Tics != 0) return true;
        st = st.NextState;
      }
      CurState = null;
      Destroy();
      return false;
    }

    bool SetStateLabel(StateLabel st, bool nofunction = false) { return SetState(FindState(st), nofunction); }

    /// Runs the action of a first state that is marked \`NoDelay\`. Returns false if that destroyed the actor.
    bool CheckNoDelay() {
      if (!checksNoDelay || bDormant) return true;
      checksNoDelay = false;
      if (!CurState || !CurState.bNoDelay || !CurState.routine) return true;
      let jump = RunAction(CurState);
      return !bDestroyed && (!jump || SetState(jump));
    }

    /// Whether \`newstate\` follows from \`basestate\` without a jump.
    static clearscope bool InStateSequence(State newstate, State basestate) {
      return newstate && basestate && newstate.InStateSequence(basestate);
    }

    void SetIdle(bool nofunction = false) {
      let idle = FindState("Idle");
      SetState(idle ? idle : SpawnState, nofunction);
    }

    hidden State RunAction(State st) {
      if (!stateCall) stateCall = new("FStateParamInfo");
      stateCall.mCallingState = st;
      return st.routine.Call(self, self, stateCall);
    }

    hidden void TakeSpawnState() {
      SpawnState = FindState("Spawn");
      SeeState = FindState("See");
      MeleeState = FindState("Melee");
      MissileState = FindState("Missile");
      let st = SpawnState ? SpawnState : FindState("Null");
      CurState = st;
      Tics = st.TicRange ? st.Tics + Random[StateTics](0, st.TicRange) : st.Tics;
      Sprite = st.sprite;
      Frame = st.Frame;
    }

    /// Jumps to one of the labels, \`chance\` times in 256.
    action vararg State A_Jump(int chance, StateLabel label, ...) ${jump}
    action State A_JumpIf(bool expression, StateLabel label) { return expression ? ResolveState(label) : null; }

    action State A_JumpIfHealthLower(int health, StateLabel label, int ptr_selector = AAPTR_DEFAULT) {
      let measured = GetPointer(ptr_selector);
      return measured && measured.Health < health ? ResolveState(label) : null;
    }

    /// An amount of 0 asks for the most that can be held.
    action State A_JumpIfInventory(class<Inventory> itemtype, int itemamount, StateLabel label, int owner = AAPTR_DEFAULT) {
      return CheckInventory(itemtype, itemamount, owner) ? ResolveState(label) : null;
    }

    action State A_JumpIfCloser(double distance, StateLabel label, bool noz = false) {
      if (!Target || Distance2D(Target) >= distance) return null;
      double gap = Pos.z > Target.Pos.z ? Pos.z - Target.Pos.z - Target.Height : Target.Pos.z - Pos.z - Height;
      return noz || gap < distance ? ResolveState(label) : null;
    }

    action void A_SetTics(int tics) { self.Tics = tics; }
  }`;
