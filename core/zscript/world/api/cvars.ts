import { api } from '../../api/declare.js';
import { CVAR_TYPES, type CVarDefinition } from '../../package/cvarinfo.js';
import { fromByteString, toByteString } from '../../vm/byte-text.js';
import { Abort, type Instance } from '../../vm/values.js';
import { ENGINE_CVARS, normalised } from '../cvars.js';
import type { World } from '../world.js';
import { counting } from './constants.js';

function definitionOf({ cvars }: World, self: Instance): CVarDefinition {
  const name = fromByteString(self.get<string>('key'));
  const cvar = cvars.find(name);
  if (!cvar) throw new Abort(`the CVar '${name}' no longer exists`);
  return cvar;
}

function set(world: World, self: Instance, value: string | number): void {
  const cvar = definitionOf(world, self);
  const isEngines = ENGINE_CVARS.some(({ name }) => name === cvar.name) && !world.assets.contents.cvars.has(cvar.name);
  if (isEngines && !world.vm.globals.get<Instance | null>('currentMenu')) {
    throw new Abort(`attempt to change the engine's CVar '${cvar.name}' outside of menu code`);
  }
  world.cvars.set(cvar, typeof value === 'string' ? fromByteString(value) : value);
}

function number(world: World, self: Instance): number {
  return world.cvars.number(definitionOf(world, self));
}

function defaultText(world: World, self: Instance): string {
  const { type, initial } = definitionOf(world, self);
  return normalised(type, initial);
}

function defaultNumber(world: World, self: Instance): number {
  return world.cvars.number(definitionOf(world, self), defaultText(world, self));
}

export const cvars = api<World>('CVars')`
  /// A console variable of CVARINFO or of the engine. Each getter and setter converts from and to its type.
  struct CVar native {
    enum ECVarType { ${counting('CVAR_', 'Bool Int Float String Color')} }
    hidden Name key;

    hidden static bool Exists(Name key) ${(world, name: string) => world.cvars.find(fromByteString(name)) !== undefined}
    hidden static bool IsUsers(Name key) ${(world, name: string) => world.cvars.find(fromByteString(name))?.scope === 'user'}

    /// Null when there is none.
    static CVar FindCVar(Name name) {
      if (!Exists(name)) return null;
      let found = cvarHandles.GetIfExists(name);
      if (found) return found;
      found = new("CVar");
      found.key = name;
      cvarHandles.Insert(name, found);
      return found;
    }

    /// A \`user\` variable needs a player who is in the game.
    static CVar GetCVar(Name name, PlayerInfo player = null) {
      return IsUsers(name) && player != Players[0] ? null : FindCVar(name);
    }

    bool GetBool() { return GetInt(); }
    int GetInt() ${number}
    double GetFloat() ${number}
    String GetString() ${(world, self: Instance) => toByteString(world.cvars.text(definitionOf(world, self)))}
    bool GetDefaultBool() { return GetDefaultInt(); }
    int GetDefaultInt() ${defaultNumber}
    double GetDefaultFloat() ${defaultNumber}
    String GetDefaultString() ${(world, self: Instance) => toByteString(defaultText(world, self))}
    /// The setters take effect at once. Unless it is \`noarchive\`, the value is kept for the next start.
    void SetBool(bool b) { SetInt(b); }
    void SetInt(int v) ${set}
    void SetFloat(double v) ${set}
    void SetString(String s) ${set}
    int GetRealType() ${(world, self: Instance) => CVAR_TYPES.indexOf(definitionOf(world, self).type)}
    void ResetToDefault() { SetString(GetDefaultString()); }
  }

  extend struct Globals {
    hidden Map<Name, CVar> cvarHandles;
  }`;
