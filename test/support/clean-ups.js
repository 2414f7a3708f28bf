/** What to undo once a test file has ended, last first. It waits that long since tests may run side by side. */
export const cleanUps = [];
