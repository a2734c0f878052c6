export const quickUnlockRequests = {};
