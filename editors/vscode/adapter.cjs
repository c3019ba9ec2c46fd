// VS Code starts only a program inside the extension. This one runs the halfblock that the extension is a link into,
// or, for a copy of the extension, the one on the PATH.
const { spawn } = require('node:child_process');
const { existsSync } = require('node:fs');
const path = require('node:path');

const beside = path.join(__dirname, '..', '..', 'dist', 'bin', 'halfblock.js');
const adapter = existsSync(beside)
  ? spawn(process.execPath, [beside, 'dap'], { stdio: 'inherit' })
  : spawn('halfblock', ['dap'], { stdio: 'inherit', shell: process.platform === 'win32' });
adapter.on('exit', (status) => process.exit(status ?? 1));
adapter.on('error', (error) => {
  console.error(`cannot start 'halfblock dap': ${error.message}`);
  process.exit(1);
});
