export const PIN_MIN_LENGTH = 6;
export const PIN_TRIES = 3;
/** Quick unlock works for this long after the primary password was last typed. */
export const PASSWORD_EVERY_DAYS = 14;
