/** Thrown by the VM or an engine function when the script cannot go on. The machine adds the script's stack. */
export class ScriptFault extends Error {}
