import test from 'ava';

/** `test`, skipped on a machine that lacks an optional package. `.ci/run` installs them all, and lets nothing be skipped. */
export const testWith = (isPresent) => (isPresent || process.env.HALFBLOCK_SKIP_NOTHING ? test : test.skip);
