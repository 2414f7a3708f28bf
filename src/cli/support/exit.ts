export const EXIT = { invalid: 1, badInput: 2, internal: 70, interrupted: 130 };
