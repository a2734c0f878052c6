export const SiteListsOffer = () => null;
