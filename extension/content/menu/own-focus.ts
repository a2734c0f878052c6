let isMovingFocus = false;

/** Whether Keystile, not the user or the page, is moving the focus. */
export const isOwnFocusChange = (): boolean => isMovingFocus;

export function withoutMenus<T>(moveFocus: () => T): T {
  isMovingFocus = true;
  try {
    return moveFocus();
  } finally {
    isMovingFocus = false;
  }
}
