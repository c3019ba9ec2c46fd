import { api } from '../../api/declare.js';
import type { World } from '../world.js';
import { counting, flags, properties } from './constants.js';

const WEAPON_FLAGS = `NoAutoFire ReadySndHalf DontBob AxeBlood NoAlert Ammo_Optional Alt_Ammo_Optional Primary_Uses_Both
  Alt_Uses_Both Wimpy_Weapon Powered_Up Ammo_CheckBoth No_Auto_Switch Staff2_Kickback NoAutoAim MeleeWeapon
  CheatNotWeapon NoDeathDeselect NoDeathInput Explosive BFG`;

export const inventory = api<World>('Items and weapons')`
  extend class Actor {
    /// Its first item. Of an item that is held, the owner's next one.
    Inventory Inv;

    clearscope Inventory FindInventory(class<Inventory> itemtype, bool subclass = false) const {
      for (let item = Inv; item && itemtype; item = item.Inv) {
        if (subclass ? item is itemtype : item.GetClass() == itemtype) return item;
      }
      return null;
    }

    clearscope int CountInv(class<Inventory> itemtype, int ptr_select = AAPTR_DEFAULT) const {
      let holder = GetPointer(ptr_select);
      Inventory item = holder ? holder.FindInventory(itemtype) : null;
      return item ? item.Amount : 0;
    }

    /// An amount of 0 asks for the most that can be held.
    clearscope bool CheckInventory(class<Inventory> itemtype, int itemamount, int owner = AAPTR_DEFAULT) const {
      let holder = GetPointer(owner);
      Inventory item = holder ? holder.FindInventory(itemtype) : null;
      return item && item.Amount >= (itemamount > 0 ? itemamount : item.MaxAmount);
    }

    virtual void AddInventory(Inventory item) {
      if (item.Owner == self) return;
      if (item.Owner) item.Owner.RemoveInventory(item);
      item.Owner = self;
      item.Inv = Inv;
      Inv = item;
    }

    virtual void RemoveInventory(Inventory item) {
      if (!item || item.Owner != self) return;
      Actor before = self;
      while (before && before.Inv != item) before = before.Inv;
      if (before) before.Inv = item.Inv;
      item.DetachFromOwner();
      item.Owner = null;
      item.Inv = null;
    }

    /// Returns whether any of it was taken.
    bool GiveInventory(class<Inventory> type, int amount, bool givecheat = false) {
      if (!type) return false;
      let item = Inventory(Spawn(type));
      item.ClearCounters();
      item.bDropped = true;
      if (amount > 0) item.Amount = amount;
      if (item.CallTryPickup(self)) return true;
      item.Destroy();
      return false;
    }

    Inventory GiveInventoryType(class<Inventory> itemtype) { return GiveInventory(itemtype, 0) ? FindInventory(itemtype) : null; }

    /// An amount of 0 takes all. Returns whether it had any.
    bool TakeInventory(class<Inventory> itemclass, int amount, bool fromdecorate = false, bool notakeinfinite = false) {
      let item = FindInventory(itemclass);
      if (!item) return false;
      bool hadAny = item.Amount > 0;
      if (amount == 0 || abs(amount) >= item.Amount) item.DepleteOrDestroy();
      else item.Amount -= abs(amount);
      return hadAny;
    }

    bool SetInventory(class<Inventory> itemclass, int amount, bool beyondMax = false) {
      let item = FindInventory(itemclass);
      if (!item) return amount > 0 && GiveInventory(itemclass, amount);
      if (item.Amount == amount) return false;
      if (amount <= 0) item.DepleteOrDestroy();
      else item.Amount = beyondMax ? amount : min(amount, item.MaxAmount);
      return true;
    }

    virtual bool UseInventory(Inventory item) {
      if (!item || Health <= 0 || item.Amount <= 0 || !item.Use(false)) return false;
      if (--item.Amount <= 0) item.DepleteOrDestroy();
      return true;
    }

    virtual void ClearInventory() {
      for (let item = Inv; item;) {
        let next = item.Inv;
        if (!item.bUndroppable && !item.bUnclearable) item.DepleteOrDestroy();
        item = next;
      }
    }

    bool A_GiveInventory(class<Inventory> itemtype, int amount = 0, int giveto = AAPTR_DEFAULT) {
      return GetPointer(giveto) && GetPointer(giveto).GiveInventory(itemtype, max(1, amount));
    }

    bool A_TakeInventory(class<Inventory> itemtype, int amount = 0, int flags = 0, int giveto = AAPTR_DEFAULT) {
      return GetPointer(giveto) && GetPointer(giveto).TakeInventory(itemtype, amount, true);
    }

    bool A_SetInventory(class<Inventory> itemtype, int amount, int ptr = AAPTR_DEFAULT, bool beyondMax = false) {
      return GetPointer(ptr) && GetPointer(ptr).SetInventory(itemtype, amount, beyondMax);
    }
  }

  /// Something that an actor can hold. Scripts give it; nothing is picked up by walking over it.
  class Inventory : Actor {
    Actor Owner;
    int Amount, MaxAmount, InterHubAmount, RespawnTics;
    TextureID Icon, AltHUDIcon;
    Sound PickupSound, UseSound;
    meta String PickupMsg;
    hidden String iconName, altIconName;

    ${flags(
      'itemFlags',
      `Quiet AutoActivate Undroppable Unclearable Untossable InvBar HubPower PersistentPower AlwaysPickup FancyPickupSound
      KeepDepleted IgnoreSkill NoScreenFlash BigPowerup AdditiveTime IsArmor IsHealth Tossed PickupGood`,
    )}
    ${properties('Amount MaxAmount InterHubAmount RespawnTics PickupSound UseSound')}
    property PickupMessage: PickupMsg;
    property Icon: iconName;
    property AltHUDIcon: altIconName;

    Default { Inventory.Amount 1; Inventory.MaxAmount 1; Inventory.InterHubAmount 1; +SPECIAL }

    States {
    Held:
      TNT1 A -1;
      Stop;
    HoldAndDestroy:
      TNT1 A 1;
      Stop;
    }

    override void BeginPlay() {
      Super.BeginPlay();
      if (iconName != "") Icon = TexMan.CheckForTexture(iconName, TexMan.Type_MiscPatch);
      if (altIconName != "") AltHUDIcon = TexMan.CheckForTexture(altIconName, TexMan.Type_MiscPatch);
    }

    override void Tick() {
      if (!Owner) Super.Tick();
      else if (CheckNoDelay() && Tics != -1 && CurState && --Tics <= 0) SetState(CurState.NextState);
    }

    hidden override void Unlink() {
      if (Owner) Owner.RemoveInventory(self);
      Super.Unlink();
    }

    bool, Actor CallTryPickup(Actor toucher) {
      bool isTaken = CanPickup(toucher) && TryPickup(toucher);
      if (!isTaken && bAlwaysPickup) GoAwayAndDie();
      return isTaken || bAlwaysPickup, toucher;
    }

    virtual bool CanPickup(Actor toucher) { return toucher != null; }

    /// Offers itself to each item that the toucher holds, and otherwise joins them.
    virtual bool TryPickup(in out Actor toucher) {
      bPickupGood = false;
      for (let held = toucher.Inv; held; held = held.Inv) {
        if (!held.HandlePickup(self)) continue;
        if (bPickupGood) GoAwayAndDie();
        return bPickupGood;
      }
      if (MaxAmount == 0 && !(self is "Ammo")) {
        toucher.AddInventory(self);
        bool isUsed = bAutoActivate && Use(true);
        toucher.RemoveInventory(self);
        if (isUsed) GoAwayAndDie();
        return isUsed;
      }
      let copy = CreateCopy(toucher);
      if (!copy) return false;
      copy.AttachToOwner(toucher);
      if (copy.bAutoActivate && copy.Use(true) && --copy.Amount <= 0) copy.GoAwayAndDie();
      return true;
    }

    /// Takes the amount of an item of its own class. Returns whether it dealt with the item.
    virtual bool HandlePickup(Inventory item) {
      if (item.GetClass() != GetClass()) return false;
      if (Amount >= MaxAmount) return true;
      Amount = item.Amount > MaxAmount - Amount ? MaxAmount : Amount + item.Amount;
      item.bPickupGood = true;
      return true;
    }

    virtual Inventory CreateCopy(Actor other) {
      Amount = min(Amount, MaxAmount);
      return self;
    }

    virtual void AttachToOwner(Actor other) {
      A_ChangeLinkFlags(1, 1);
      bSpecial = false;
      ChangeStatNum(STAT_INVENTORY);
      SetStateLabel("Held");
      other.AddInventory(self);
    }

    protected void GoAwayAndDie() {
      bSpecial = false;
      SetStateLabel("HoldAndDestroy");
    }

    virtual void DepleteOrDestroy() {
      if (bKeepDepleted) Amount = 0;
      else Destroy();
    }

    virtual void DetachFromOwner() {}
    /// Called in each of the owner's tics.
    virtual void DoEffect() {}
    virtual bool Use(bool pickup) { return false; }
    /// Called when its owner has entered the next level.
    virtual void Travelled() {}
    virtual String PickupMessage() { return PickupMsg; }
    virtual void ModifyDamage(int damage, Name damageType, out int newdamage, bool passive, Actor inflictor = null, Actor source = null, int flags = 0) {}
    virtual void AbsorbDamage(int damage, Name damageType, out int newdamage, Actor inflictor = null, Actor source = null, int flags = 0) {}
    /// Never called: nothing drops items.
    virtual void OnDrop(Actor dropper) {}
  }

  class Ammo : Inventory {
    int BackpackAmount, BackpackMaxAmount, DropAmount;
    ${properties('BackpackAmount BackpackMaxAmount DropAmount')}
    Default { +INVENTORY.KEEPDEPLETED }

    /// The ancestor just below \`Ammo\`, as which it is held.
    virtual class<Ammo> GetParentAmmo() {
      class<Object> type = GetClass();
      while (type != "Ammo" && type.GetParentClass() != "Ammo") type = type.GetParentClass();
      return (class<Ammo>)(type);
    }

    override bool TryPickup(in out Actor toucher) {
      if (GetParentAmmo() == GetClass()) return Super.TryPickup(toucher);
      if (!toucher.GiveInventory(GetParentAmmo(), Amount)) return false;
      GoAwayAndDie();
      return true;
    }
  }

  class StateProvider : Inventory {}

  /// A weapon as data. It can be held and selected and has ammunition, but its states do not run.
  class Weapon : StateProvider {
    enum EFireMode { ${counting('', 'PrimaryFire AltFire EitherFire')} }

    class<Ammo> AmmoType1, AmmoType2;
    class<Weapon> SisterWeaponType;
    Ammo Ammo1, Ammo2;
    Weapon SisterWeapon;
    int AmmoGive1, AmmoGive2, AmmoUse1, AmmoUse2, MinSelAmmo1, MinSelAmmo2, Kickback, SelectionOrder, ReloadCounter, Crosshair;
    double YAdjust, BobSpeed, BobRangeX, BobRangeY, FOVScale;
    Sound UpSound, ReadySound;
    bool bAltFire;
    meta int SlotNumber;
    meta double SlotPriority;

    ${flags('weaponFlags', WEAPON_FLAGS)}
    ${properties(`AmmoType1 AmmoType2 AmmoGive1 AmmoGive2 AmmoUse1 AmmoUse2 Kickback SelectionOrder YAdjust BobSpeed BobRangeX
      BobRangeY UpSound ReadySound SlotNumber SlotPriority`)}
    property AmmoType: AmmoType1;
    property AmmoGive: AmmoGive1;
    property AmmoUse: AmmoUse1;
    property MinSelectionAmmo1: MinSelAmmo1;
    property MinSelectionAmmo2: MinSelAmmo2;
    property SisterWeapon: SisterWeaponType;

    Default {
      Weapon.Kickback 100; Weapon.BobSpeed 1; Weapon.BobRangeX 1; Weapon.BobRangeY 1; Weapon.SlotNumber -1; Weapon.SlotPriority 32767;
    }

    States {
    LightDone:
      TNT1 A 0;
      Stop;
    }

    /// Gives its ammunition, and becomes the ready weapon if there is none.
    override void AttachToOwner(Actor other) {
      Super.AttachToOwner(other);
      Ammo1 = AddAmmo(other, AmmoType1, AmmoGive1);
      Ammo2 = AddAmmo(other, AmmoType2, AmmoGive2);
      if (other.Player && !other.Player.ReadyWeapon) other.Player.ReadyWeapon = self;
    }

    override bool HandlePickup(Inventory item) {
      if (item.GetClass() != GetClass()) return false;
      let twin = Weapon(item);
      if (twin.AmmoGive1 > 0 && Owner.GiveInventory(AmmoType1, twin.AmmoGive1)) item.bPickupGood = true;
      if (twin.AmmoGive2 > 0 && Owner.GiveInventory(AmmoType2, twin.AmmoGive2)) item.bPickupGood = true;
      return true;
    }

    /// Asks for it to become the ready weapon in the next tic.
    override bool Use(bool pickup) {
      if (Owner && Owner.Player && Owner.Player.ReadyWeapon != self) Owner.Player.PendingWeapon = self;
      return false;
    }

    protected Ammo AddAmmo(Actor other, class<Ammo> ammotype, int amount) {
      if (!ammotype) return null;
      bool isNew = !other.FindInventory(ammotype);
      if (isNew || amount > 0) other.GiveInventory(ammotype, max(1, amount));
      let held = Ammo(other.FindInventory(ammotype));
      if (held && isNew && amount <= 0) held.Amount = 0;
      return held;
    }

    virtual bool CheckAmmo(int fireMode, bool autoSwitch, bool requireAmmo = false, int ammocount = -1) {
      if (fireMode == EitherFire) return CheckAmmo(PrimaryFire, false) || (FindState("AltFire") && CheckAmmo(AltFire, false));
      bool isAlt = fireMode == AltFire;
      if (!requireAmmo && (isAlt ? bAlt_Ammo_Optional : bAmmo_Optional)) return true;
      bool hasFirst = !Ammo1 || Ammo1.Amount >= AmmoUse1;
      bool hasSecond = !Ammo2 || Ammo2.Amount >= AmmoUse2;
      if (isAlt ? bAlt_Uses_Both : bPrimary_Uses_Both) return hasFirst && hasSecond;
      return isAlt ? hasSecond : hasFirst;
    }

    virtual bool DepleteAmmo(bool altFire, bool checkEnough = true, int ammouse = -1, bool forceammouse = false) {
      if (checkEnough && !CheckAmmo(altFire ? 1 : 0, false, false, ammouse)) return false;
      int forced = forceammouse ? ammouse : -1;
      if (Ammo1 && (!altFire || bAlt_Uses_Both)) Ammo1.Amount = max(0, Ammo1.Amount - (forced >= 0 && !altFire ? forced : AmmoUse1));
      if (Ammo2 && (altFire || bPrimary_Uses_Both)) Ammo2.Amount = max(0, Ammo2.Amount - (forced >= 0 && altFire ? forced : AmmoUse2));
      return true;
    }

    virtual State GetReadyState() { return FindState("Ready"); }
    virtual State GetUpState() { return FindState("Select"); }
    virtual State GetDownState() { return FindState("Deselect"); }
    virtual State GetAtkState(bool hold) { return hold && FindState("Hold") ? FindState("Hold") : FindState("Fire"); }
    virtual State GetAltAtkState(bool hold) { return hold && FindState("AltHold") ? FindState("AltHold") : FindState("AltFire"); }
  }`;
