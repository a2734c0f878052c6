export const backupRequests = {};
