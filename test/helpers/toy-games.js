/** Uses everything that the toy has: threads, calls, loops, the log and storage. */
export const BUSY_TOY = `var frames x sum ticks
func add
  local amount = frames % 5
again:
  sum = sum + amount; ram[64 + amount] = sum
  amount = amount - 1
  if (amount > 0) goto again
func ticker
tick:
  ticks = ticks + 1
  yield
  goto tick
func main
  spawn ticker
loop:
  frames = frames + 1
  if (down('right')) x = x + 2
  if (down('a')) call add
  if (down('b')) store stored + 1
  if (down('x')) log frames + ':' + sum
  x = x + stored % 2
  yield
  goto loop
`;

/** Never ends a frame once A is down. */
export const HANGING_TOY = `var frames spins
func main
loop:
  frames = frames + 1
spin:
  spins = spins + 1
  if (down('a')) goto spin
  yield
  goto loop
`;
