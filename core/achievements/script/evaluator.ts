/** Runs a script from top to bottom. All of it happens in the compiler; only built-ins leave anything behind. */
import { didYouMean } from '../../machine/suggest.js';
import { bindArguments, checkElements, type Calls } from './calls.js';
import { applyBinary, applyUnary } from './operators.js';
import { fail, type Place } from './place.js';
import { Scope } from './scope.js';
import { isJoin, isLogic, isMemory, partsOf } from './symbolic.js';
import type { Assignment, Call, ClassSyntax, Expression, FunctionSyntax, Index, Member, Name } from './syntax.js';
import type { Operations, Statement } from './syntax.js';
import { isKind, keyFrom, typeName } from './values.js';
import type { Callable, Dictionary, Instance, Invocation, ScriptValue } from './values.js';

const MISSING_STATEMENTS = ['while', 'break', 'continue', 'switch'];

export class Evaluator {
  readonly #calls: Calls;
  readonly #globals = new Scope(undefined);
  #isInFunction = false;

  constructor(calls: Calls, builtIns: readonly Callable[]) {
    this.#calls = calls;
    for (const builtIn of builtIns) this.#globals.define(builtIn);
  }

  /** Throws a `ScriptError`. */
  run(statement: Statement): void {
    this.#execute(statement, this.#globals);
  }

  /** Gives the value of a `return`. */
  #block(statements: readonly Statement[], scope: Scope): ScriptValue | undefined {
    for (const statement of statements) {
      const result = this.#execute(statement, scope);
      if (result !== undefined) return result;
    }
    return undefined;
  }

  #execute(statement: Statement, scope: Scope): ScriptValue | undefined {
    switch (statement.kind) {
      case 'return':
        if (!this.#isInFunction) fail(statement.value, "'return' stands outside a function");
        return this.#ownValue(statement.value, scope);
      case 'if': {
        const taken = statement.branches.find(({ test }) => this.#decide(test, scope));
        return this.#block(taken?.body ?? statement.otherwise, scope);
      }
      case 'for':
        for (const item of this.#calls.itemsOf(this.#evaluate(statement.items, scope), statement.items)) {
          this.#calls.spend(1, statement.items);
          const pass = new Scope(scope);
          pass.variables.set(statement.name, item);
          const result = this.#block(statement.body, pass);
          if (result !== undefined) return result;
        }
        break;
      case 'assign':
        this.#assign(statement, scope);
        break;
      case 'function':
        scope.define(this.#function(statement.function, scope));
        break;
      case 'class':
        scope.define(this.#class(statement, scope));
        break;
      case 'expression': {
        const { value } = statement;
        if (value.kind === 'call') this.#calls.invoke(...this.#prepareCall(value, scope));
        else if (value.kind === 'name' && MISSING_STATEMENTS.includes(value.name)) this.#unknown('name', value, scope);
        else
          fail(value, `this value is not used; ${this.#isInFunction ? 'return it' : 'assign it'}, or call a function`);
      }
    }
    return undefined;
  }

  #decide(test: Expression, scope: Scope): boolean {
    const value = this.#evaluate(test, scope);
    const truth = knownTruth(value);
    if (truth !== undefined) return truth;
    if (!isLogic(value) && !isMemory(value)) fail(test, `'if' needs a boolean, not ${typeName(value)}`);
    return fail(test, "'if' runs in the compiler, so it cannot depend on the game's memory");
  }

  #assign({ target, value: source }: Assignment, scope: Scope): void {
    const value = this.#ownValue(source, scope);
    if (target.kind === 'name') {
      if (target.name === 'this') fail(target, "'this' cannot be assigned to");
      (scope.ownerOf(target.name) ?? scope).variables.set(target.name, value);
    } else if (target.kind === 'member') {
      const { fields, className } = this.#instance(target, scope);
      const { name } = target.member;
      if (!fields.has(name))
        fail(target.member, `${className} has no field '${name}'${didYouMean(name, fields.keys())}`);
      fields.set(name, value);
    } else {
      const [owner, key] = this.#element(target, scope);
      if (Array.isArray(owner)) owner[key as number] = value;
      else checkElements(owner.entries.set(keyFrom(key, target.key), value).size, target);
    }
  }

  /** A value to store. What a call or a literal gives is new already. */
  #ownValue(expression: Expression, scope: Scope): ScriptValue {
    const value = this.#evaluate(expression, scope);
    const { kind } = expression;
    return kind === 'name' || kind === 'index' || kind === 'member' ? this.#calls.copy(value, expression) : value;
  }

  #evaluate(expression: Expression, scope: Scope): ScriptValue {
    switch (expression.kind) {
      case 'literal':
        return expression.value;
      case 'float':
        return { kind: 'float', value: expression.value };
      case 'name': {
        const { name } = expression;
        return scope.variable(name) ?? scope.callable(name) ?? this.#unknown('variable', expression, scope);
      }
      case 'call':
        return this.#calls.resultOf(...this.#prepareCall(expression, scope));
      case 'operations':
        return this.#operations(expression, scope);
      case 'unary':
        return applyUnary(expression.operator, this.#evaluate(expression.operand, scope), expression);
      case 'index': {
        const [owner, key] = this.#element(expression, scope);
        if (Array.isArray(owner)) return owner[key as number];
        const value = owner.entries.get(keyFrom(key, expression.key));
        return (
          value ?? fail(expression.key, `the dictionary has no key ${JSON.stringify(keyFrom(key, expression.key))}`)
        );
      }
      case 'member':
        return this.#member(expression, scope, false);
      case 'array':
        this.#calls.spend(expression.items.length, expression);
        return expression.items.map((item) => this.#ownValue(item, scope));
      case 'dictionary':
        this.#calls.spend(expression.entries.length, expression);
        return this.#dictionary(expression.entries, scope);
      case 'lambda':
        return this.#function(expression.function, scope.capture(expression.usedNames));
    }
  }

  #operations({ first, rest }: Operations, scope: Scope): ScriptValue {
    let value = this.#evaluate(first, scope);
    for (const operation of rest) {
      const { operator, operand } = operation;
      if ((operator === '&&' && value === false) || (operator === '||' && value === true)) continue;
      const spend = (steps: number): void => this.#calls.spend(steps, operation);
      spend(1);
      const right = this.#evaluate(operand, scope);
      const isStrayOperand = (operator === '&&' || operator === '||') && isLogic(value) && !isLogic(right);
      value = applyBinary(value, operator, right, isStrayOperand ? operand : operation, spend);
    }
    return value;
  }

  #dictionary(pairs: readonly (readonly [Expression, Expression])[], scope: Scope): Dictionary {
    const entries: Dictionary['entries'] = new Map();
    for (const [keyExpression, value] of pairs) {
      const key = keyFrom(this.#evaluate(keyExpression, scope), keyExpression);
      if (entries.has(key)) fail(keyExpression, `the key ${JSON.stringify(key)} is in the dictionary twice`);
      entries.set(key, this.#ownValue(value, scope));
    }
    return { kind: 'dictionary', entries };
  }

  /** A collection and a key, which for an array is a valid index. */
  #element(index: Index, scope: Scope): [ScriptValue[] | Dictionary, ScriptValue] {
    const owner = this.#evaluate(index.owner, scope);
    const key = this.#evaluate(index.key, scope);
    if (isKind(owner, 'dictionary')) return [owner, key];
    if (!Array.isArray(owner)) fail(index.owner, `only an array or a dictionary has elements, not ${typeName(owner)}`);
    if (typeof key !== 'number') fail(index.key, `an array's index is an integer, not ${typeName(key)}`);
    if (key >= 0 && key < owner.length) return [owner, key];
    return fail(
      index.key,
      `index ${key} is outside the array, which ${owner.length > 0 ? `ends at ${owner.length - 1}` : 'is empty'}`,
    );
  }

  #instance({ owner, member }: Member, scope: Scope): Instance {
    const value = this.#evaluate(owner, scope);
    return isKind(value, 'instance') ? value : fail(member, `${typeName(value)} has no member '${member.name}'`);
  }

  #member(expression: Member, scope: Scope, isCalled: boolean): ScriptValue {
    const instance = this.#instance(expression, scope);
    const { fields, methods, className } = instance;
    const { name } = expression.member;
    const found = (isCalled && methods.has(name) ? undefined : fields.get(name)) ?? methods.get(name)?.(instance);
    if (found !== undefined) return found;
    return fail(
      expression.member,
      `${className} has no member '${name}'${didYouMean(name, [...fields.keys(), ...methods.keys()])}`,
    );
  }

  #prepareCall(call: Call, scope: Scope): [Callable, Invocation] {
    const { callee, args } = call;
    let callable: ScriptValue;
    if (callee.kind === 'name') {
      callable = scope.callable(callee.name) ?? scope.variable(callee.name) ?? this.#unknown('function', callee, scope);
    } else callable = callee.kind === 'member' ? this.#member(callee, scope, true) : this.#evaluate(callee, scope);
    if (!isKind(callable, 'function')) fail(callee, `this is ${typeName(callable)}, not a function`);
    const values = args.map(({ value }) => this.#evaluate(value, scope));
    return [callable, bindArguments(callable, args, values, call)];
  }

  #function({ name, parameters, body }: FunctionSyntax, home: Scope, self?: Instance): Callable {
    return {
      kind: 'function',
      name,
      parameters: parameters.map((parameter) => parameter.name),
      required: parameters.findLastIndex(({ fallback }) => !fallback) + 1,
      run: ({ values }) => {
        const scope = new Scope(home);
        if (self) scope.variables.set('this', self);
        parameters.forEach((parameter, index) => {
          scope.variables.set(parameter.name, values[index] ?? this.#evaluate(parameter.fallback!, home));
        });
        const wasInFunction = this.#isInFunction;
        this.#isInFunction = true;
        const result = this.#block(body, scope);
        this.#isInFunction = wasInFunction;
        return result;
      },
    };
  }

  #class(syntax: ClassSyntax, home: Scope): Callable {
    const defaults = new Scope(home);
    for (const { name, fallback } of syntax.fields) defaults.variables.set(name, this.#ownValue(fallback, defaults));
    const methods = new Map(
      syntax.methods.map((method) => [method.name, (self: Instance) => this.#function(method, home, self)]),
    );
    const parameters = [...defaults.variables.keys()];
    return {
      kind: 'function',
      name: syntax.name,
      parameters,
      required: 0,
      run: ({ values, at }): Instance => {
        this.#calls.spend(parameters.length, at);
        const fields = new Map(
          parameters.map((name, index) => [name, this.#calls.copy(values[index] ?? defaults.variable(name)!, at)]),
        );
        return { kind: 'instance', className: syntax.name, fields, methods };
      },
    };
  }

  #unknown(what: string, at: Name & Place, scope: Scope): never {
    const { name } = at;
    if (name === 'this') fail(at, "'this' stands outside a class's function");
    if (MISSING_STATEMENTS.includes(name)) fail(at, `RAScript has no '${name}'; it has 'for', 'if' and 'return'`);
    return fail(at, `unknown ${what} '${name}'${didYouMean(name, scope.names())}`);
  }
}

/** The truth of a boolean, or of a condition that needs no memory to decide. */
function knownTruth(value: ScriptValue): boolean | undefined {
  if (typeof value === 'boolean') return value;
  if (!isLogic(value)) return undefined;
  if (!isJoin(value)) return value.kind === 'always' ? value.isTrue : undefined;
  const truths = partsOf(value.kind, value).map(knownTruth);
  const decisive = value.kind === 'or';
  if (truths.includes(decisive)) return decisive;
  return truths.includes(undefined) ? undefined : !decisive;
}
