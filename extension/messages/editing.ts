export const editingRequests = {};
