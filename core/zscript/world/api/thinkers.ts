import { api } from '../../api/declare.js';
import type { ScriptClass } from '../../lang/symbols.js';
import type { Instance, List } from '../../vm/values.js';
import { allThinkers, FIRST_THINKING_STAT, LAST_STAT, RING_COUNT, ringsOf } from '../thinker-lists.js';
import type { World } from '../world.js';
import { counting } from './constants.js';

/** Native, since games walk all actors for each actor. At the end it starts again, as the original does. */
function nextThinker({ vm }: World, self: Instance, isExact: number): Instance | null {
  const rings = ringsOf(vm);
  const wanted = self.get<ScriptClass | null>('type');
  let link = self.get<Instance | null>('upcoming');
  for (let index = self.get('ring'); wanted && index <= self.get('lastRing'); index++, link = null) {
    const ring = rings[index];
    if (!ring) continue;
    const [next, member] = [ring.type.slotOf('next'), ring.type.slotOf('member')];
    link ??= ring.values[next] as Instance;
    while (link !== ring) {
      const thinker = link.values[member] as Instance | null;
      link = link.values[next] as Instance;
      if (!thinker || !(isExact ? thinker.type === wanted : thinker.type.extends(wanted))) continue;
      self.set('ring', index);
      self.set('upcoming', link);
      return thinker;
    }
  }
  self.set('ring', self.get('firstRing'));
  self.set('upcoming', null);
  return null;
}

export const thinkers = api<World>('Thinkers')`
  /// An object that ticks 35 times a second, from its creation until it is destroyed.
  class Thinker play {
    enum EStatnums {
      ${counting('STAT_', 'INFO DECAL AUTODECAL CORPSEPOINTER TRAVELLING STATIC')},
      STAT_FIRST_THINKING = ${FIRST_THINKING_STAT},
      ${counting('STAT_', 'SCROLLER PLAYER BOSSTARGET LIGHTNING DECALTHINKER INVENTORY LIGHT LIGHTTRANSFER EARTHQUAKE MAPMARKER DLIGHT', FIRST_THINKING_STAT)},
      STAT_USER = 70, STAT_USER_MAX = 90,
      ${counting('STAT_', 'DEFAULT SECTOREFFECT ACTORMOVER SCRIPTS BOT', 100)}, MAX_STATNUM = ${LAST_STAT}
    }
    const TICRATE = 35;

    hidden ThinkerLink link;
    hidden int statNumber;
    hidden bool hasBegun;

    virtual void Tick() {}
    /// Called before the first \`Tick\`.
    virtual void PostBeginPlay() {}

    /// Moves it to the end of that list. The lists below 32 never tick.
    void ChangeStatNum(int stat) {
      if (!link) return;
      LeaveRing();
      statNumber = stat < 0 || stat > MAX_STATNUM ? MAX_STATNUM : stat;
      JoinRing(!hasBegun && statNumber >= STAT_FIRST_THINKING);
    }

    clearscope int GetStatNum() const { return statNumber; }

    static clearscope int Tics2Seconds(int tics) { return tics / TICRATE; }

    hidden virtual void Created() {
      statNumber = STAT_DEFAULT;
      JoinRing(true);
    }

    hidden virtual void Begin() { PostBeginPlay(); }

    hidden override void Unlink() { if (link) LeaveRing(); }

    hidden void JoinRing(bool isNew) {
      int index = statNumber * 2 + isNew;
      let ring = thinkerRings[index];
      if (!ring) {
        ring = new("ThinkerLink");
        ring.next = ring;
        ring.previous = ring;
        thinkerRings[index] = ring;
      }
      link = new("ThinkerLink");
      link.member = self;
      link.next = ring;
      link.previous = ring.previous;
      ring.previous.next = link;
      ring.previous = link;
      if (isNew) hasNewThinkers = true;
    }

    hidden void LeaveRing() {
      link.previous.next = link.next;
      link.next.previous = link.previous;
      link.previous = null;
      link.member = null;
      link = null;
    }
  }

  /// Walks the thinkers of a class: in each list the old ones, then the new.
  class ThinkerIterator native {
    hidden class<Object> type;
    hidden int firstRing, lastRing, ring;
    hidden ThinkerLink upcoming;

    /// Without \`statnum\`, it walks every list that ticks.
    static ThinkerIterator Create(class<Object> type = "Actor", int statnum = Thinker.MAX_STATNUM + 1) {
      let made = new("ThinkerIterator");
      bool isOne = statnum >= 0 && statnum <= Thinker.MAX_STATNUM;
      made.type = type;
      made.firstRing = (isOne ? statnum : Thinker.STAT_FIRST_THINKING) * 2;
      made.lastRing = (isOne ? statnum : Thinker.MAX_STATNUM) * 2 + 1;
      made.ring = made.firstRing;
      return made;
    }

    /// Null at the end. \`exact\` leaves out subclasses.
    Thinker Next(bool exact = false) ${nextThinker}

    void Reinit() {
      ring = firstRing;
      upcoming = null;
    }
  }

  hidden struct ThinkerLink native {
    Thinker member;
    ThinkerLink next, previous;
  }

  extend struct Globals {
    hidden ThinkerLink thinkerRings[${RING_COUNT}];
    hidden bool hasNewThinkers;
  }

  hidden struct Thinkers {
    static void ListAll(Array<Thinker> list) ${({ vm }, list: List) => allThinkers(vm).forEach((thinker) => list.values.push(thinker))}

    static void TickAll() {
      for (int index = ${FIRST_THINKING_STAT * 2}; index < ${RING_COUNT}; index += 2) {
        let ring = thinkerRings[index];
        if (!ring) continue;
        for (let link = ring.next; link != ring;) {
          let member = link.member;
          link = link.next;
          if (member) member.Tick();
        }
      }
      while (hasNewThinkers) {
        hasNewThinkers = false;
        for (int index = ${FIRST_THINKING_STAT * 2 + 1}; index < ${RING_COUNT}; index += 2) {
          if (thinkerRings[index]) TickNew(thinkerRings[index]);
        }
      }
    }

    static void TickNew(ThinkerLink ring) {
      for (let link = ring.next; link != ring;) {
        let member = link.member;
        link = link.next;
        if (!member) continue;
        member.LeaveRing();
        member.JoinRing(false);
        member.hasBegun = true;
        member.Begin();
        if (!member.bDestroyed) member.Tick();
      }
    }
  }`;
