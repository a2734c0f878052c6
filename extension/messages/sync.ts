export const syncRequests = {};
