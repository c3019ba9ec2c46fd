/** `frame`: one was played, so a front end can pace, draw and sound it. `busy`: more work waits. */
export type Progress = 'frame' | 'busy';

/** Work that can take long, cut into slices so that its driver can read keys in between. */
export type Task<Result = void> = Generator<Progress, Result, void>;

/** Runs a task to its end. */
export function complete<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}
