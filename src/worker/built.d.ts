// Supplied by scripts/build-package.mjs.
declare module "#thread-script" {
  /** The text of dist/worker-thread.js. */
  const script: string;
  export default script;
}
