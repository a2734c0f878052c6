export const SiteListsCard = () => null;
