/** The match pattern that asks for a web origin. Browsers grant a host on all its ports, and Firefox refuses a port. */
export const accessPattern = (origin: string): string => `${origin.replace(/:\d+$/, "")}/*`;

export const ALL_SITES = "<all_urls>";
