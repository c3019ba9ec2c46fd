/** A lone lemon script that runs `body` once a frame, with `frames` counting them. The body starts on line 9. */
export function lemonGame(body, declarations = '') {
  return `//# script-feature-level(2)
global u32 frames
global s32 x
function void Engine.scriptMainEntryPoint()
{
\twhile (true)
\t{
\t\t++frames
${body}
\t\tyieldExecution()
\t}
}
${declarations}
`;
}

export const WALKER = lemonGame('if (Input.buttonDown(3))\nx += 2 + (System.rand() & 7)');

/** Keeps a count of its starts in storage, as `x`. */
export const SAVER = lemonGame(`if (frames == 1)
{
System.loadPersistentData(0xffff0000, 4, "save", "starts", false)
x = ++u32[0xffff0000]
System.savePersistentData(0xffff0000, 4, "save", "starts", false)
}`);
