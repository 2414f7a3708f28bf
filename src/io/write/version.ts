/** The version of the format of result files, which the command line and the playground both write. */
export const RESULT_VERSION = 1;
