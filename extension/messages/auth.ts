export const authRequests = {};
