/** The origin of an entry that has no web address, such as a Wi-Fi key or a PIN. It matches nothing. */
export const NO_SITE = "keystile://no-site";
