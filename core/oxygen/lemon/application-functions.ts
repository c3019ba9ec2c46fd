/** Functions that the Sonic 3 A.I.R. application adds to the engine. Mods written for it often call them. */
const APPLICATION_FUNCTIONS =
  /^(?:Game\.\w+|Kosinski\.Decompress|WriteScrollOffsets(?:Flipped)?|putNybbles|uncompressKosinskiData)$/;

export function isApplicationFunction(name: string): boolean {
  return APPLICATION_FUNCTIONS.test(name);
}
