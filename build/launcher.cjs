#!/usr/bin/env node
/** Starts the bundled command. V8 ignores bytecode that another version of it stored, and compiles the source. */
const { existsSync, readFileSync } = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const filename = path.join(__dirname, 'command.js');
const bytecodePath = path.join(__dirname, 'command.bytecode');
const cachedData = existsSync(bytecodePath) ? readFileSync(bytecodePath) : undefined;
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
const bundle = {};
script.runInThisContext()(bundle, require, pathToFileURL(filename));
const { runCommandLine } = bundle.exports;

if (require.main === module) {
  // A command that is left waiting for nothing has not succeeded.
  process.once('beforeExit', () => (process.exitCode ??= 1));
  void runCommandLine(process.argv.slice(2)).then((status) => (process.exitCode = status));
} else module.exports = { runCommandLine, script, bytecodePath };
