export const pageRequests = {};
