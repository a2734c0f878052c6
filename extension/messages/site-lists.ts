export const siteListRequests = {};
