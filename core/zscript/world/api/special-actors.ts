import { api } from '../../api/declare.js';
import type { World } from '../world.js';
import { counting, flags, properties } from './constants.js';

/** After this many, the original gives up on a chain. */
const LONGEST_CHAIN = 10_000;

export const specialActors = api<World>('Actors: ready-made classes')`
  /// Stands in for a thing of a map whose class halfblock lacks, such as Doom's monsters. GZDoom has no such class.
  class MapThing : Actor {
    readonly int EditorNumber;
    Default { +NOINTERACTION }
  }

  class MapSpot : Actor {
    Default { +NOBLOCKMAP +NOSECTOR +NOGRAVITY +DONTSPLASH RenderStyle "None"; }
  }

  /// An item whose \`Pickup\` and \`Use\` states run at once, with its holder as \`self\`.
  class CustomInventory : StateProvider {
    /// Succeeds if any action ran without jumping and the chain does not end in \`Fail\`. Unlike in GZDoom, an action's own result does not count.
    bool CallStateChain(Actor holder, State first) {
      let info = new("FStateParamInfo");
      info.mStateType = STATE_StateChain;
      let resting = CurState;
      bool succeeds;
      let st = first;
      for (int count = 0; st && count < ${LONGEST_CHAIN}; count++) {
        CurState = info.mCallingState = st;
        State jump = null;
        if (st.routine) jump = st.routine.Call(holder, self, info);
        if (st.routine && !jump) succeeds = true;
        if (!jump && st.NextState == st) {
          succeeds = false;
          break;
        }
        st = jump ? jump : st.NextState;
      }
      CurState = resting;
      return succeeds;
    }

    override bool Use(bool pickup) { return CallStateChain(Owner, FindState("Use")); }

    override bool TryPickup(in out Actor toucher) {
      let pickup = FindState("Pickup");
      bool isTaken = CallStateChain(toucher, pickup);
      if ((isTaken || !pickup) && FindState("Use")) return Super.TryPickup(toucher);
      if (isTaken) GoAwayAndDie();
      return isTaken;
    }
  }

  /// A light as data: it lights nothing.
  class DynamicLight : Actor {
    enum EArgs { ${counting('LIGHT_', 'RED GREEN BLUE INTENSITY SECONDARY_INTENSITY')}, LIGHT_SCALE = LIGHT_INTENSITY }

    double SpotInnerAngle, SpotOuterAngle;
    hidden Name lightType;

    ${flags('lightFlags', 'Subtractive Additive DontLightSelf Attenuate NoShadowMap DontLightActors Spot DontLightOthers DontLightMap')}
    ${properties('SpotInnerAngle SpotOuterAngle')}
    property Type: lightType;

    Default {
      Height 0; Radius 0.1; DynamicLight.SpotInnerAngle 10; DynamicLight.SpotOuterAngle 25;
      +NOBLOCKMAP +NOGRAVITY +INVISIBLE +NOTONAUTOMAP
    }

    override void BeginPlay() { ChangeStatNum(STAT_DLIGHT); }
    override void Tick() {}
    override void Activate(Actor activator) { bDormant = false; }
    override void Deactivate(Actor activator) { bDormant = true; }
  }`;
