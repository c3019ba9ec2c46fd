/** Adds one module's globals, constants and defines to the scope, in order. */
import { checkConstant, constantValue, type ModuleContext } from './constant-checker.js';
import { LEMON_LIMITS } from './limits.js';
import { LineError } from './reporter.js';
import type { Define, Named } from './symbols.js';
import type { DeclarationSyntax } from './syntax.js';

type Declared<Kind> = DeclarationSyntax & { kind: Kind };

export function declareNames(declarations: readonly DeclarationSyntax[], module: ModuleContext): void {
  const { scope } = module;
  const lookup = (name: string): Named | undefined => scope.names.get(name);
  const defines: Define[] = [];
  const addDefine = (define: Define): void => {
    defines.push(define);
    scope.add(define);
  };

  for (const declaration of declarations) {
    const { line } = declaration;
    try {
      switch (declaration.kind) {
        case 'global':
          declareGlobal(declaration, module);
          break;
        case 'constant':
        case 'constant-array':
          scope.add(checkConstant(declaration, lookup, module));
          break;
        case 'define':
          addDefine({ kind: 'define', name: declaration.name.text, tokens: declaration.tokens, line });
          break;
        case 'define-copy':
          copyDefines(declaration, defines).forEach(addDefine);
      }
    } catch (error) {
      module.reporter.recover(line, error);
    }
  }
}

function declareGlobal({ type, name, length: size, value }: Declared<'global'>, module: ModuleContext): void {
  const { scope, data } = module;
  const length = size && Number(size.value);
  if (size) checkArrayLength(length!, LEMON_LIMITS.globalArrayLength, size);
  const operand = data.globals.reserve(type, length ?? 1);
  scope.add({ kind: 'variable', name: name.text, type, operand, storage: 'global', length });
  if (!value) return;
  const first = constantValue(value, type, (other) => scope.names.get(other), module);
  data.globals.set(operand, type, first);
}

export function checkArrayLength(length: number, most: number, columns: LineError['columns']): void {
  if (length < 1 || length > most) throw new LineError(columns, `this array must have from 1 to ${most} elements`);
}

/** Only the defines of the same module are copied. */
function copyDefines({ line, from, to }: Declared<'define-copy'>, defines: readonly Define[]): Define[] {
  if (defines.length > LEMON_LIMITS.defines) {
    throw new LineError({ start: line.start, end: line.text.length }, `more than ${LEMON_LIMITS.defines} defines`);
  }
  return defines
    .filter(({ name }) => name.startsWith(from[0]))
    .map(({ name, tokens }) => ({
      kind: 'define',
      name: to[0] + name.slice(from[0].length),
      tokens: tokens.map((token) =>
        token.kind === 'name' && token.text === from[1] ? { ...token, text: to[1] } : token,
      ),
      line,
    }));
}
