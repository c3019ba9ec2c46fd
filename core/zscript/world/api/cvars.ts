import { api } from '../../api/declare.js';
import { CVAR_TYPES, type CVarDefinition } from '../../package/cvarinfo.js';
import { fromByteString, toByteString } from '../../vm/byte-text.js';
import { Abort, type Instance, type List } from '../../vm/values.js';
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

function listKeys({ cvars }: World, keys: List<string>): void {
  for (const { name } of cvars.definitions.values()) keys.values.push(toByteString(name));
}

export const cvars = api<World>('CVars')`
  /// A console variable of CVARINFO or of the engine. Each getter and setter converts from and to its type.
  struct CVar native {
    enum ECVarType { ${counting('CVAR_', 'Bool Int Float String Color')} }
    hidden String key;

    hidden static String KeyOf(Name name) const ${(world, name: string) => toByteString(world.cvars.find(fromByteString(name))?.name ?? '')}
    hidden static bool IsUsers(Name key) const ${(world, name: string) => world.cvars.find(fromByteString(name))?.scope === 'user'}
    hidden static void ListKeys(Array<String> keys) ${listKeys}

    // The debugger may not create anything, and must be able to read them all.
    hidden static void CreateAll() {
      Array<String> keys;
      ListKeys(keys);
      foreach (key : keys) HandleOf(key);
    }

    hidden static CVar HandleOf(String key) {
      let found = cvarHandles.GetIfExists(key);
      if (found || key == "") return found;
      found = new("CVar");
      found.key = key;
      cvarHandles.Insert(key, found);
      return found;
    }

    /// Null when there is none.
    static CVar FindCVar(Name name) { return HandleOf(KeyOf(name)); }

    /// A \`user\` variable needs a player who is in the game.
    static CVar GetCVar(Name name, PlayerInfo player = null) {
      return IsUsers(name) && player != Players[0] ? null : FindCVar(name);
    }

    bool GetBool() { return GetInt(); }
    int GetInt() const ${number}
    double GetFloat() const ${number}
    String GetString() const ${(world, self: Instance) => toByteString(world.cvars.text(definitionOf(world, self)))}
    bool GetDefaultBool() { return GetDefaultInt(); }
    int GetDefaultInt() const ${defaultNumber}
    double GetDefaultFloat() const ${defaultNumber}
    String GetDefaultString() const ${(world, self: Instance) => toByteString(defaultText(world, self))}
    /// The setters take effect at once. Unless it is \`noarchive\`, the value is kept for the next start.
    void SetBool(bool b) { SetInt(b); }
    void SetInt(int v) ${set}
    void SetFloat(double v) ${set}
    void SetString(String s) ${set}
    int GetRealType() const ${(world, self: Instance) => CVAR_TYPES.indexOf(definitionOf(world, self).type)}
    void ResetToDefault() { SetString(GetDefaultString()); }
  }

  extend class Actor {
    /// 0 or "" when there is no such variable.
    double GetCVar(String key) {
      let found = CVar.GetCVar(key, Player);
      return found ? found.GetFloat() : 0.;
    }

    String GetCVarString(String key) {
      let found = CVar.GetCVar(key, Player);
      return found ? found.GetString() : "";
    }
  }

  extend struct Globals {
    hidden Map<String, CVar> cvarHandles;
  }`;
